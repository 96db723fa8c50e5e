package io.optim.core.formula.internal;

import io.optim.core.formula.internal.dialect.PlainText;
import io.optim.core.formula.internal.dialect.SyntaxError;
import io.optim.core.formula.internal.dialect.SyntaxMessages;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A parsed constraint, such as {@code 1 <= x*y <= 2}.
 *
 * @param sides the two or three sides, each a function of all the variables
 * @param sign the relation between each side and the next
 * @param warnings the warnings about text that may not mean what was intended
 */
public record Relation(List<Tape> sides, Sign sign, List<String> warnings) {
  private static final Pattern SIGN = Pattern.compile("<>|[!~/]=|≠|<=|=<|>=|=>|==|[=<>≤≥⩽⩾≦≧]");

  /**
   * Matches the name that a book gives to a constraint, such as g1(x) in g1(x) = x1 + x2 - 1 ≤ 0.
   */
  private static final Pattern LABEL =
      Pattern.compile("\\s*+(\\p{L}[\\p{L}0-9₀-₉_{}]*+)\\s*+\\([\\p{L}0-9₀-₉_{},;\\s]*+\\)\\s*+");

  /**
   * The relation between neighbouring sides. A strict inequality is read as a non-strict one, since
   * a minimum on the boundary would otherwise not be attained.
   */
  public enum Sign {
    /** The sides are equal. */
    EQUAL(" = "),
    /** Each side is at most the next. */
    AT_MOST(" <= "),
    /** Each side is at least the next. */
    AT_LEAST(" >= ");

    private final String text;

    Sign(String text) {
      this.text = text;
    }
  }

  /**
   * Parses a constraint as it was typed. If no variables are given, they are found in the text.
   *
   * @throws SyntaxError if the text is not a valid constraint
   */
  public static Relation read(String typed, List<String> variables) {
    Parser.checkLength(typed);
    PlainText plain = PlainText.of(typed, variables);
    try {
      return ofPlain(plain.toString().replaceFirst("[;,]\\s*+\\z", ""), variables);
    } catch (SyntaxError error) {
      throw error.inTypedText(plain);
    }
  }

  private static Relation ofPlain(String text, List<String> variables) {
    List<MatchResult> signs = signs(text);
    int start = 0;
    if (signs.size() > 1
        && signs.get(0).group().equals("=")
        && isLabel(text.substring(0, signs.get(0).start()))) {
      start = signs.remove(0).end();
    }
    Sign sign = commonSign(signs);
    SymbolTable symbols = new SymbolTable(new SourceText(text), variables, List.of());
    AmbiguityWarnings warnings = new AmbiguityWarnings();
    List<TapeWriter> sides = new ArrayList<>();
    for (int k = 0; k <= signs.size(); k++) {
      SourceText side =
          new SourceText(k < signs.size() ? text.substring(0, signs.get(k).start()) : text);
      sides.add(Parser.read(side, k == 0 ? start : signs.get(k - 1).end(), symbols, warnings));
    }
    List<String> used =
        sides.stream().flatMap(side -> side.variables().stream()).distinct().toList();
    if (used.isEmpty()) {
      throw new SyntaxError(SyntaxMessages.CONSTRAINT_WITHOUT_VARIABLE, 0);
    }
    List<String> order = variables.isEmpty() ? Identifiers.inNaturalOrder(used) : variables;
    List<Tape> tapes = sides.stream().map(side -> side.finish(order)).toList();
    tapes.forEach(tape -> warnings.checkFormula(tape, List.of(), variables.isEmpty()));
    return new Relation(tapes, sign, warnings.all());
  }

  /**
   * Returns the relation signs that stand outside all brackets, of which there must be at least
   * one.
   */
  private static List<MatchResult> signs(String text) {
    SourceText all = new SourceText(text);
    Matcher sign = SIGN.matcher(text);
    List<MatchResult> signs = new ArrayList<>();
    int depth = 0;
    int i = 0;
    while (i < text.length()) {
      depth += all.opens(i) ? 1 : all.closes(i) ? -1 : 0;
      boolean decimal = all.at(i) == ',' && all.isDigit(i - 1) && all.isDigit(i + 1);
      if (depth == 0 && !decimal && (all.at(i) == ',' || all.at(i) == ';')) {
        throw new SyntaxError(SyntaxMessages.CONSTRAINT_LIST, i);
      }
      if (depth <= 0 && sign.region(i, text.length()).lookingAt()) {
        signs.add(sign.toMatchResult());
        i = sign.end();
      } else {
        i++;
      }
    }
    if (signs.isEmpty()) {
      throw new SyntaxError(
          depth > 0 ? SyntaxMessages.BRACKET_NEVER_CLOSED : SyntaxMessages.CONSTRAINT_WITHOUT_SIGN,
          text.length());
    }
    return signs;
  }

  private static boolean isLabel(String side) {
    Matcher label = LABEL.matcher(side);
    return label.matches() && Identifiers.function(label.group(1)) == null;
  }

  private static Sign commonSign(List<MatchResult> signs) {
    Sign first = sign(signs.get(0));
    if (signs.size() > 2
        || (signs.size() == 2 && (sign(signs.get(1)) != first || first == Sign.EQUAL))) {
      throw new SyntaxError(
          SyntaxMessages.CONSTRAINT_MIXED_SIGNS, signs.get(signs.size() - 1).start());
    }
    return first;
  }

  private static Sign sign(MatchResult found) {
    return switch (found.group()) {
      case "=", "==" -> Sign.EQUAL;
      case "<=", "=<", "<", "≤", "⩽", "≦" -> Sign.AT_MOST;
      case ">=", "=>", ">", "≥", "⩾", "≧" -> Sign.AT_LEAST;
      default -> throw new SyntaxError(SyntaxMessages.CONSTRAINT_NOT_EQUAL, found.start());
    };
  }

  /** Returns the names of the variables, in the order of a point's coordinates. */
  public List<String> variables() {
    return sides.get(0).variables();
  }

  /** Returns whether side k contains no variable. */
  public boolean isConstant(int k) {
    Tape side = sides.get(k);
    return IntStream.range(0, side.size()).noneMatch(node -> side.op(node) == Op.VARIABLE);
  }

  /**
   * Returns the plain text of the sides from {@code first} to {@code last} inclusive, with the
   * signs.
   */
  public String text(int first, int last) {
    return sides.subList(first, last + 1).stream()
        .map(Tape::toString)
        .collect(Collectors.joining(sign.text));
  }

  @Override
  public String toString() {
    return text(0, sides.size() - 1);
  }
}
