package io.optim.core.formula.internal;

import io.optim.core.formula.internal.dialect.PlainText;
import io.optim.core.formula.internal.dialect.SyntaxError;
import io.optim.core.formula.internal.dialect.SyntaxMessages;
import io.optim.core.formula.internal.functions.Builtin;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.MessageKey;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A recursive-descent parser for formulas that have been rewritten as {@link PlainText}. The method
 * for each rule writes its nodes to the tape and returns the index of their root. {@link
 * SeriesParser} has the rule for a series.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {["*" | "/"] signed}
 * signed  = {"+" | "-"} (call | atom) ["^" signed]
 * atom    = number | name | stem atom | "(" sum ")" | "|" sum "|" | series
 * call    = (function | logarithm atom) ["^" number] arguments
 * </pre>
 */
public final class Parser {
  /**
   * The limit on the length of a formula with its series written out, and on the number of its
   * operations.
   */
  public static final int MAX_CHARACTERS = 10_000_000;

  /** Indexes and limits are clamped to this, up to which a double represents every integer. */
  private static final double MAX_EXACT_INTEGER = 0x1p53;

  private final TapeWriter tape = new TapeWriter();
  private final SymbolTable symbols;
  private final TokenStream tokens;
  private final SeriesParser series;
  private boolean insideBars;

  private Parser(SourceText text, int start, SymbolTable symbols, AmbiguityWarnings warnings) {
    this.symbols = symbols;
    tokens = new TokenStream(new Lexer(text, start, symbols, warnings));
    series = new SeriesParser(this, tokens, tape, symbols.counters(), text.all().length());
  }

  /** Parses the expression that runs from {@code start} to the end of a plain text. */
  static TapeWriter read(
      SourceText text, int start, SymbolTable symbols, AmbiguityWarnings warnings) {
    return new Parser(text, start, symbols, warnings).expressionToEnd();
  }

  /**
   * Parses a formula as it was typed. If no variables are given, they are found in the text.
   *
   * @throws SyntaxError if the text is not a valid formula
   */
  public static ParsedFormula parse(String typed, List<String> variables) {
    checkLength(typed);
    PlainText plain = PlainText.of(typed, variables);
    try {
      String text = plain.toString();
      FormulaFrame frame = FormulaFrame.of(text, variables);
      AmbiguityWarnings warnings = new AmbiguityWarnings();
      SourceText expression = new SourceText(text.substring(0, frame.end()));
      TapeWriter writer =
          read(
              expression,
              frame.start(),
              new SymbolTable(expression, variables, frame.declared()),
              warnings);
      List<String> order = variables.isEmpty() ? frame.order(writer.variables()) : variables;
      Tape tape = writer.finish(order);
      boolean reordered =
          variables.isEmpty()
              && !frame.declared().isEmpty()
              && !order.equals(Identifiers.inNaturalOrder(order));
      return new ParsedFormula(
          tape,
          frame.goal(),
          reordered,
          warnings.checkFormula(tape, frame.declared(), variables.isEmpty()));
    } catch (SyntaxError error) {
      throw error.inTypedText(plain);
    }
  }

  static void checkLength(String typed) {
    if (typed.length() > MAX_CHARACTERS) {
      throw new SyntaxError(SyntaxMessages.TOO_LONG, MAX_CHARACTERS);
    }
  }

  private TapeWriter expressionToEnd() {
    sum();
    if (!tokens.at(Token.Kind.END)) {
      Message found = tokens.peek().quoted();
      throw tokens.error(
          tokens.at(Token.Kind.CLOSE)
              ? SyntaxMessages.CLOSES_NO_BRACKET.with(found)
              : SyntaxMessages.EXPECTED_OPERATOR.with(found));
    }
    return tape;
  }

  int sum() {
    int node = product();
    while (atSign()) {
      Op op = tokens.take().kind() == Token.Kind.PLUS ? Op.ADD : Op.SUBTRACT;
      node = tape.add(op, node, product());
    }
    return node;
  }

  int product() {
    int node = signed();
    while (true) {
      if (tokens.at(Token.Kind.TIMES) || tokens.at(Token.Kind.DIVIDE)) {
        Op op = tokens.take().kind() == Token.Kind.TIMES ? Op.MULTIPLY : Op.DIVIDE;
        node = tape.add(op, node, signed());
      } else if (atFactor()) {
        node = tape.add(Op.MULTIPLY, node, signed());
      } else {
        return node;
      }
    }
  }

  /**
   * Returns whether the current token begins the next factor of an implied product. A number does
   * so only after a closing bracket, since "2 3" and "x 2" are more likely mistakes.
   */
  private boolean atFactor() {
    return switch (tokens.peek().kind()) {
      case CONSTANT, VARIABLE, STEM, FUNCTION, LOGARITHM, SERIES, OPEN -> true;
      case NUMBER -> tokens.after(Token.Kind.CLOSE);
      case BAR -> !insideBars;
      default -> false;
    };
  }

  /**
   * Parses a factor with its signs and its exponent. One method does both, so that each level of
   * nesting takes fewer stack frames.
   */
  private int signed() {
    boolean negative = false;
    while (atSign()) {
      negative ^= tokens.take().kind() == Token.Kind.MINUS;
    }
    int node = tokens.at(Token.Kind.FUNCTION) || tokens.at(Token.Kind.LOGARITHM) ? call() : atom();
    if (tokens.at(Token.Kind.POWER)) {
      tokens.take();
      tokens.descend();
      node = tape.add(Op.POWER, node, signed());
      tokens.ascend();
    }
    return negative ? tape.add(Op.NEGATE, node, node) : node;
  }

  private boolean atSign() {
    return tokens.at(Token.Kind.PLUS) || tokens.at(Token.Kind.MINUS);
  }

  private int atom() {
    if (tape.size() > MAX_CHARACTERS) {
      throw tokens.error(SyntaxMessages.TOO_MANY_OPERATIONS);
    }
    return switch (tokens.peek().kind()) {
      case OPEN, BAR -> {
        boolean outer = insideBars;
        Token open = open();
        int inside = sum();
        close(open, outer);
        yield open.kind() == Token.Kind.BAR ? tape.call("abs", inside, inside) : inside;
      }
      case SERIES -> series.read();
      case STEM -> indexed();
      default -> {
        int node = peekLeaf();
        tokens.take();
        yield node;
      }
    };
  }

  /** Writes the current token to the tape as a leaf, without consuming it. */
  int peekLeaf() {
    Token token = tokens.peek();
    return switch (token.kind()) {
      case NUMBER -> {
        double value = Double.parseDouble(token.text());
        if (Double.isInfinite(value)) {
          throw tokens.error(SyntaxMessages.NUMBER_TOO_LARGE.with(token.quoted()));
        }
        yield tape.literal(token.text(), value);
      }
      case CONSTANT ->
          token.text().equals(Identifiers.PI)
              ? tape.constant(Op.PI, Math.PI)
              : tape.constant(Op.E, Math.E);
      case VARIABLE -> {
        Long counter = symbols.counters().get(token.text());
        yield counter == null ? tape.variable(token.text()) : tape.integer(counter);
      }
      default -> throw tokens.error(SyntaxMessages.EXPECTED_OPERAND.with(token.quoted()));
    };
  }

  /**
   * Parses a constant expression that must be an integer, and returns its value. Its nodes are
   * removed from the tape again. An error message calls the expression {@code what}.
   */
  long integer(IntSupplier expression, MessageKey what) {
    int position = tokens.peek().position();
    int start = tape.size();
    int root = expression.getAsInt();
    double value = tape.value(start, root);
    Tape nodes = tape.view();
    if (value == Math.rint(value)
        && IntStream.rangeClosed(start, root).anyMatch(nodes::losesDigits)) {
      // Rounding may have made an integer of it, or another integer.
      value =
          ExactConstants.value(nodes, root)
              .filter(ExactConstants::isInteger)
              .orElseThrow(
                  () ->
                      new SyntaxError(
                          SyntaxMessages.NOT_INTEGER.with(
                              what, Identifiers.shortened(nodes.text(root))),
                          position))
              .getNumerator()
              .doubleValue();
    }
    tape.truncate(start);
    if (value != Math.rint(value)) {
      throw new SyntaxError(
          Double.isNaN(value)
              ? SyntaxMessages.NOT_CONSTANT.with(what)
              : SyntaxMessages.NOT_INTEGER.with(what, value),
          position);
    }
    return (long) Math.max(-MAX_EXACT_INTEGER, Math.min(MAX_EXACT_INTEGER, value));
  }

  /** Parses a variable whose index has to be computed, such as x(1) or x_{i+1}. */
  private int indexed() {
    Token stem = tokens.take();
    boolean square = tokens.peek().text().equals("[");
    long index = integer(this::atom, SyntaxMessages.AN_INDEX);
    if (square && tokens.peek().text().equals("[")) {
      throw tokens.error(SyntaxMessages.TWO_INDEXES);
    }
    if (series.isSkipping()) {
      return tape.integer(0);
    }
    if (index < 0) {
      throw new SyntaxError(SyntaxMessages.NEGATIVE_INDEX.with(index), stem.position());
    }
    return tape.variable(symbols.variable(stem.text() + index, stem.position()));
  }

  private int call() {
    Token name = tokens.take();
    tokens.descend();
    int base = name.kind() == Token.Kind.LOGARITHM ? atom() : -1;
    String namedLogarithm = base < 0 ? null : logarithmForBase(base);
    int exponent = tokens.at(Token.Kind.POWER) ? powerOfFunction(name) : -1;
    tokens.ascend();
    String function = namedLogarithm != null ? namedLogarithm : base >= 0 ? "ln" : name.text();
    int node =
        tokens.at(Token.Kind.OPEN) || Identifiers.arguments(function) != Builtin.Arguments.ONE
            ? arguments(name, function)
            : apply(function, bareArgument(function));
    node =
        base >= 0 && namedLogarithm == null ? tape.add(Op.DIVIDE, node, apply("ln", base)) : node;
    return exponent < 0 ? node : tape.add(Op.POWER, node, exponent);
  }

  /**
   * Returns log2 or log10 if the base just parsed is that literal, and then removes the base from
   * the tape. Returns null for any other base.
   */
  private @Nullable String logarithmForBase(int base) {
    double value = tape.view().losesDigits(base) ? Double.NaN : tape.literalValue(base);
    String function = value == 2 ? "log2" : value == 10 ? "log10" : null;
    if (function != null) {
      tape.truncate(base);
    }
    return function;
  }

  /**
   * Parses an exponent that stands between a function and its argument, as in sin^2 x. Only an
   * unsigned literal is accepted, because sin^-1 x may mean the inverse function.
   */
  private int powerOfFunction(Token name) {
    tokens.take();
    int position = tokens.peek().position();
    int exponent = tokens.at(Token.Kind.NUMBER) || tokens.at(Token.Kind.OPEN) ? atom() : -1;
    if (exponent < 0 || Double.isNaN(tape.literalValue(exponent))) {
      throw new SyntaxError(SyntaxMessages.POWER_BEFORE_ARGUMENT.with(name.text()), position);
    }
    return exponent;
  }

  /** Parses the bracketed arguments of a function. A longer list is folded from the left. */
  private int arguments(Token name, String function) {
    if (!tokens.at(Token.Kind.OPEN)) {
      throw tokens.error(
          SyntaxMessages.EXPECTED_ARGUMENTS.with(name.quoted(), tokens.peek().quoted()));
    }
    boolean outer = insideBars;
    Token open = open();
    int node = sum();
    int count = 1;
    for (; tokens.at(Token.Kind.COMMA); count++) {
      tokens.take();
      node = apply(function, node, sum());
    }
    close(open, outer);
    Builtin.Arguments takes = Identifiers.arguments(function);
    int minCount = takes == Builtin.Arguments.ONE ? 1 : 2;
    int maxCount =
        takes == Builtin.Arguments.MANY ? count : function.equals(Identifiers.LOG) ? 2 : minCount;
    if (count < minCount || count > maxCount) {
      MessageKey problem =
          takes == Builtin.Arguments.MANY
              ? SyntaxMessages.TOO_FEW_ARGUMENTS
              : maxCount > minCount
                  ? SyntaxMessages.LOGARITHM_ARGUMENT_COUNT
                  : SyntaxMessages.ARGUMENT_COUNT;
      throw new SyntaxError(problem.with(name.quoted(), minCount, count), name.position());
    }
    return count == 1 ? apply(function, node) : node;
  }

  private int apply(String function, int a) {
    return function.equals(Identifiers.SQR)
        ? tape.add(Op.POWER, a, tape.integer(2))
        : tape.call(function.equals(Identifiers.LOG) ? "ln" : function, a, a);
  }

  private int apply(String function, int a, int b) {
    if (function.equals(Identifiers.LOG)) {
      String namedLogarithm = logarithmForBase(b);
      return namedLogarithm != null
          ? apply(namedLogarithm, a)
          : tape.add(Op.DIVIDE, apply("ln", a), apply("ln", b));
    }
    return Identifiers.builtinIndex(function) < 0
        ? tape.add(Op.POWER, a, b)
        : tape.call(function, a, b);
  }

  /**
   * Parses an argument without brackets as books mean it: sin 2x is sin(2x), and sin x cos x is a
   * product of two functions. It refuses an argument whose end is unclear.
   */
  private int bareArgument(String function) {
    tokens.descend();
    boolean root = function.equals("sqrt");
    if (atSign()) {
      throw tokens.error(SyntaxMessages.SIGNED_ARGUMENT.with(function));
    }
    int node = signed();
    while (!root && (atVariable() || tokens.at(Token.Kind.CONSTANT))) {
      node = tape.add(Op.MULTIPLY, node, signed());
    }
    if (tokens.at(Token.Kind.OPEN) || (root && atVariable())) {
      throw tokens.error(SyntaxMessages.AMBIGUOUS_ARGUMENT.with(function));
    }
    tokens.ascend();
    return node;
  }

  private boolean atVariable() {
    return tokens.at(Token.Kind.VARIABLE) || tokens.at(Token.Kind.STEM);
  }

  private Token open() {
    tokens.descend();
    insideBars = tokens.at(Token.Kind.BAR);
    return tokens.take();
  }

  private void close(Token open, boolean outerBars) {
    tokens.checkCloses(open);
    tokens.take();
    insideBars = outerBars;
    tokens.ascend();
  }
}
