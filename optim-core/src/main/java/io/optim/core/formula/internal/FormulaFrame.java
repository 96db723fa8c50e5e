package io.optim.core.formula.internal;

import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The text that surrounds the expression of a formula: a goal such as {@code min} or {@code ->
 * max}, a left side such as {@code f(r, h) =} or {@code @(x)}, and a final semicolon.
 *
 * @param start the index at which the expression begins
 * @param end the index just after the expression
 * @param goal whether the text asks for a minimum or a maximum
 * @param declared the names in the left side's brackets, in their order
 */
record FormulaFrame(int start, int end, ParsedFormula.Goal goal, List<String> declared) {
  private static final String BLANKS = "[\\s\\p{Z}\\p{Cf}]*+";
  private static final String NAME = "\\p{L}[\\p{L}0-9₀-₉_]*+";
  private static final Pattern GOAL_PREFIX =
      pattern(" (?i)(min|max)(?:imi[sz]e)?+(?: :|(?=[\\s\\p{Z}])) (?=[-−\\p{L}0-9.(\\[{|√@])");
  private static final Pattern SUFFIX = pattern("(?i)(?:[-−–—=]{1,2}> (min|max) \\.?+ )?[;,]? \\z");
  private static final Pattern HEADING =
      pattern(
          " (?:def\\s++(?=.{1,999}:))?" + NAME + " (?:\\(([^()=]*+)\\))? (?::?=(?!>)|: return\\b)");
  private static final Pattern LAMBDA =
      pattern(
          " (?:@ \\(([^()]*+)\\)|lambda\\s([^():]*+):|\\(([^()]*+)\\) [-=]>|("
              + NAME
              + ") [-=]>|=|return\\s)");

  /**
   * The suffix is sought only within this many characters of the last one that is not blank, so
   * that a long formula is not scanned for it.
   */
  private static final int MAX_SUFFIX_LENGTH = 40;

  /**
   * Finds the frame of a plain text. A leading min or max is no goal if it is among the given
   * names.
   */
  static FormulaFrame of(String text, List<String> given) {
    Matcher suffix =
        SUFFIX
            .matcher(text)
            .region(Math.max(0, text.stripTrailing().length() - MAX_SUFFIX_LENGTH), text.length());
    int end = suffix.find() && !suffix.group().isBlank() ? suffix.start() : text.length();
    String goal = end < text.length() ? suffix.group(1) : null;
    int start = 0;
    Matcher prefix = GOAL_PREFIX.matcher(text).region(0, end);
    if (goal == null
        && prefix.lookingAt()
        && !given.contains(prefix.group(1))
        && !listBegins(text, prefix.end())) {
      goal = prefix.group(1);
      start = prefix.end();
    }
    List<String> declared = List.of();
    for (Pattern side : List.of(HEADING, LAMBDA)) {
      Matcher left = side.matcher(text).region(start, end);
      if (left.lookingAt()) {
        start = left.end();
        declared =
            IntStream.rangeClosed(1, left.groupCount())
                .mapToObj(left::group)
                .filter(Objects::nonNull)
                .findFirst()
                .map(FormulaFrame::names)
                .orElse(declared);
      }
    }
    return new FormulaFrame(
        start,
        end,
        goal == null
            ? ParsedFormula.Goal.UNSPECIFIED
            : goal.equalsIgnoreCase("min")
                ? ParsedFormula.Goal.MINIMUM
                : ParsedFormula.Goal.MAXIMUM,
        declared);
  }

  /**
   * Sorts the variables in natural order, and then rearranges the declared ones among their own
   * positions into the order of their declaration.
   */
  List<String> order(List<String> variables) {
    Set<String> present = Set.copyOf(variables);
    Set<String> listed = Set.copyOf(declared);
    Iterator<String> nextDeclared = declared.stream().filter(present::contains).iterator();
    return Identifiers.inNaturalOrder(variables).stream()
        .map(name -> listed.contains(name) ? nextDeclared.next() : name)
        .toList();
  }

  private static List<String> names(String list) {
    return Pattern.compile("[,;\\s\\p{Z}]+")
        .splitAsStream(list)
        .filter(name -> Identifiers.isVariable(name) && !Identifiers.isReserved(name))
        .map(Identifiers::canonical)
        .distinct()
        .toList();
  }

  /** Returns whether a bracket that holds a list opens at the index, as in {@code min (a, b)}. */
  private static boolean listBegins(String text, int from) {
    int depth = 0;
    for (int i = from; i < text.length() && (depth > 0 || i == from); i++) {
      char c = text.charAt(i);
      depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
      if (depth == 1 && (c == ',' || c == ';')) {
        return true;
      }
    }
    return false;
  }

  /**
   * Compiles a regular expression in which a space stands for any run of blanks, even an empty one.
   */
  private static Pattern pattern(String expression) {
    return Pattern.compile(expression.replace(" ", BLANKS));
  }
}
