package io.optim.core.formula.internal.dialect;

import io.optim.core.formula.internal.functions.Builtins;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Translates the commands and groups of LaTeX into plain text. */
final class LatexTranslator {
  /** Nesting deeper than this is refused, because the recursion could overflow the stack. */
  private static final int MAX_DEPTH = 200;

  private static final Pattern BLANKS = Pattern.compile("\\s*+");
  private static final Pattern COMMAND = Pattern.compile("(?s)\\\\([A-Za-z]++|.?)");

  /** Matches the commands that affect only the layout, each of which becomes a blank. */
  private static final Pattern LAYOUT =
      Pattern.compile(
          "\\\\(?:(?:begin|end)\\{(?:equation|align|aligned|gather|multline|split|displaymath)\\*?}|(?:label|tag)\\{[^{}]{0,99}+}"
              + "|(?:q?quad|displaystyle|textstyle|nonumber|notag|[Bb]igg?[lr]?)(?![A-Za-z])|[\\s,;:!\\\\()\\[\\]])");

  private static final Pattern LIMITS = Pattern.compile("\\s*+\\\\(?:no)?limits\\s*+");
  private static final Pattern BAR = Pattern.compile("\\s*+(?:\\||\\\\[lr]?vert)");
  private static final Pattern DEGREE = Pattern.compile("\\s*+\\[([^\\[\\]]{1,20}+)]");
  private static final Pattern DECIMAL_COMMA = Pattern.compile("\\{,}");
  private static final Pattern BRACED_STEM =
      Pattern.compile("\\{(?=\\\\?\\p{L}{1,20}+}(?:\\^\\{?+[0-9]{1,9}+}?+)?_)");
  private static final Pattern NAMED_INDEX =
      Pattern.compile("_\\{(?:\\\\(?:text|mathrm)\\{(\\p{L}++)}|\\\\?(\\p{L}++))}");

  /**
   * Matches what may stand under min or max, which is a list of variables. A constraint there is
   * refused, because it would be lost.
   */
  private static final Pattern GOAL_VARIABLES =
      Pattern.compile(
          "_(?:\\p{L}|\\{[\\p{L}0-9_,"
              + " ]{1,99}+(?:\\\\in\\s*+(?:\\\\mathbb\\s*+\\{?R}?|R)(?:\\^\\w|\\^\\{\\w++})?\\s*+)?})");

  private final DialectTranslator text;
  private final List<String> variables;
  private final boolean inDollars;
  private boolean seenCommand;
  private int depth;

  LatexTranslator(DialectTranslator text, List<String> variables, boolean inDollars) {
    this.text = text;
    this.variables = variables;
    this.inDollars = inDollars;
  }

  /** Translates the LaTeX construct at the current position, and returns whether there was one. */
  boolean step() {
    int start = text.position();
    char c = text.peek(0);
    if (c == '\\') {
      seenCommand = true;
      if (text.take(LAYOUT) == null) {
        command(Objects.requireNonNull(text.take(COMMAND)).group(1), start);
      } else {
        text.write(" ", start);
      }
    } else if ((c == '$' && inDollars) || ((c == '&' || c == '~') && (inDollars || seenCommand))) {
      text.skip();
      text.write(" ", start);
    } else if (c == '{' && text.take(DECIMAL_COMMA) != null) {
      text.write(",", start);
    } else if (c == '{' && text.take(BRACED_STEM) != null) {
      text.write(" ", start);
      restOfGroup(start);
    } else if (c == '_') {
      Matcher index = text.take(NAMED_INDEX);
      if (index != null) {
        text.write("_" + Objects.requireNonNullElse(index.group(1), index.group(2)) + " ", start);
      }
    }
    return text.position() > start;
  }

  private void command(String name, int start) {
    switch (name) {
      case "frac", "dfrac", "tfrac", "cfrac" -> {
        argument("((", ")/", start);
        argument("(", "))", start);
      }
      case "sqrt" -> root(start);
      case "mathrm", "mathit", "mathbf", "boldsymbol", "text", "textrm", "operatorname" -> {
        argument(" ", "", start);
        word("", start);
      }
      case "left", "right" ->
          text.write(text.take(BAR) == null ? "" : name.equals("left") ? " abs(" : ")", start);
      case "lvert" -> text.write(" abs(", start);
      case "rvert" -> text.write(")", start);
      case "vert" -> text.write("|", start);
      case "{", "}", "_" -> text.write(name, start);
      case "cdot", "times", "ast" -> text.write("*", start);
      case "div" -> text.write("/", start);
      case "le", "leq", "leqslant", "leqq", "lt" -> text.write("<=", start);
      case "ge", "geq", "geqslant", "geqq", "gt" -> text.write(">=", start);
      case "ne", "neq" -> text.write("!=", start);
      case "to", "rightarrow", "longrightarrow", "Rightarrow", "mapsto" -> text.write("->", start);
      case "min", "max" -> {
        text.take(LIMITS);
        goal(name, start);
      }
      case "sum", "prod" -> {
        text.take(LIMITS);
        text.write(" " + name, start);
      }
      default -> word(" " + nameFor(name, start), start);
    }
  }

  private void goal(String name, int start) {
    boolean hasVariables = text.take(GOAL_VARIABLES) != null;
    if (!hasVariables && text.peek(0) == '_') {
      throw new SyntaxError(SyntaxMessages.CONSTRAINT_UNDER_GOAL.with(name), text.position());
    }
    text.write(" " + name + (hasVariables ? ": " : " "), start);
  }

  private String nameFor(String command, int start) {
    if (command.equals("Gamma") && "(\\".indexOf(text.peek(0)) >= 0) {
      return "gamma";
    }
    if (variables.contains(command)) {
      return command;
    }
    return Greek.letter(command)
        .or(() -> Optional.of(command).filter(LatexTranslator::isFunction))
        .orElseThrow(() -> new SyntaxError(SyntaxMessages.UNKNOWN_COMMAND, start));
  }

  private static boolean isFunction(String command) {
    return command.equals("log")
        || command.equals("lg")
        || Builtins.ALL.stream().anyMatch(function -> function.spellings().contains(command));
  }

  /** Writes a word, followed by a blank if a letter or a digit would otherwise join it. */
  private void word(String word, int start) {
    text.write(Character.isLetterOrDigit(text.peek(0)) ? word + " " : word, start);
  }

  private void root(int start) {
    Matcher degree = text.take(DEGREE);
    String n = degree == null ? "2" : degree.group(1).strip();
    switch (n) {
      case "2" -> argument(" sqrt(", ")", start);
      case "3" -> argument(" cbrt(", ")", start);
      default -> argument("((", ")^(1/(" + n + ")))", start);
    }
  }

  /**
   * Translates the argument of a command between two pieces of text. An argument is a group, one
   * character or one command, so \frac12 is a half.
   */
  private void argument(String before, String after, int start) {
    text.write(before, start);
    text.take(BLANKS);
    int open = text.position();
    if (text.isAtEnd()) {
      throw new SyntaxError(SyntaxMessages.COMMAND_LACKS_ARGUMENT, start);
    }
    if (text.peek(0) == '{') {
      text.skip();
      restOfGroup(open);
    } else {
      descend();
      text.step();
      depth--;
    }
    text.write(after, text.position() - 1);
  }

  /**
   * Translates up to the brace that closes the group opened at {@code open}, and skips that brace.
   */
  private void restOfGroup(int open) {
    descend();
    for (int inner = 0; inner > 0 || text.peek(0) != '}'; ) {
      if (text.isAtEnd()) {
        throw new SyntaxError(SyntaxMessages.NEVER_CLOSED.with("'{'"), open);
      }
      char c = text.peek(0);
      int before = text.position();
      text.step();
      // Only a step of one character changes the level: a longer one has consumed both braces.
      inner += text.position() != before + 1 ? 0 : c == '{' ? 1 : c == '}' ? -1 : 0;
    }
    text.skip();
    depth--;
  }

  private void descend() {
    if (++depth > MAX_DEPTH) {
      throw new SyntaxError(
          SyntaxMessages.COMMANDS_NESTED_TOO_DEEPLY.with(MAX_DEPTH), text.position());
    }
  }
}
