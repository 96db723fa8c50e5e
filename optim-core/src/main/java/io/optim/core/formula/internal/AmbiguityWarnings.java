package io.optim.core.formula.internal;

import io.optim.core.internal.interval.Interval;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.MessageList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Collects warnings about text that is legal but may not mean what was intended. The scanners add
 * some as they read, and {@link #checkFormula} adds those that depend on the whole formula. A
 * repeated warning is kept once.
 */
final class AmbiguityWarnings {
  /** Further warnings are dropped, because nobody would read a longer list. */
  private static final int MAX_WARNINGS = 10;

  private final Set<Warning> found = new LinkedHashSet<>();
  private final Set<String> numbered = new HashSet<>();
  private final Set<String> bracketed = new HashSet<>();
  private final Set<String> called = new HashSet<>();

  /** A message's key and arguments, which unlike a {@link Message} can be compared for equality. */
  private record Warning(AmbiguityMessages key, List<Object> arguments) {}

  void add(AmbiguityMessages key, Object... arguments) {
    if (found.size() < MAX_WARNINGS) {
      found.add(new Warning(key, List.of(arguments)));
    }
  }

  /**
   * Notes a variable that ends in ordinary digits, which may be an exponent that was lost in
   * copying.
   */
  void noteNumbered(String name) {
    numbered.add(name);
  }

  /**
   * Notes a name that is followed by a bracket which was read as an index but could be a factor.
   */
  void noteBracketed(String stem) {
    bracketed.add(stem);
  }

  /** Notes a word that was read as a function but could also be a variable. */
  void noteCalled(String spelling) {
    called.add(spelling);
  }

  /**
   * Warns of a decimal comma that could mean something else. The comma in 0,5 cannot; that in 1,000
   * could separate thousands; and where a list is possible a comma could separate arguments.
   */
  void decimalComma(String number, boolean listPossible) {
    if (!number.startsWith("0,") && (listPossible || number.matches("[0-9]{1,3},[0-9]{3}"))) {
      String shown = Identifiers.shortened(number);
      add(
          listPossible
              ? AmbiguityMessages.DECIMAL_COMMA_IN_LIST
              : AmbiguityMessages.DECIMAL_COMMA_IN_THOUSANDS,
          shown,
          shown.replace(',', '.'));
    }
  }

  /**
   * Runs the checks that need the whole formula, and returns all the warnings.
   *
   * @param declared the names that the left side lists
   * @param namesWereFound whether the variables were found in the text, and not given by the caller
   */
  List<String> checkFormula(Tape tape, List<String> declared, boolean namesWereFound) {
    Set<String> names = Set.copyOf(tape.variables());
    declared.forEach(numbered::remove);
    checkLostSuperscripts(tape.variables(), names);
    if (namesWereFound) {
      tape.variables().forEach(name -> checkName(name, names, declared));
      checkLeftSide(tape.variables(), names, declared);
    }
    checkEulersNumber(tape);
    checkOddRoots(tape);
    return all();
  }

  /** Returns the warnings so far, as a list that keeps their keys. */
  List<String> all() {
    return new MessageList(
        found.stream().map(warning -> warning.key().with(warning.arguments().toArray())).toList());
  }

  /**
   * Warns that a variable such as x2 may be meant as x². That is likely if x occurs too, if neither
   * x0 nor x1 occurs, or if an index of several digits exceeds the number of variables with its
   * stem.
   */
  private void checkLostSuperscripts(List<String> variables, Set<String> names) {
    Map<String, Long> sizes =
        variables.stream().collect(Collectors.groupingBy(Identifiers::stem, Collectors.counting()));
    List<String> suspects = new ArrayList<>();
    for (String name : variables) {
      String stem = Identifiers.stem(name);
      if (numbered.contains(name) && name.charAt(name.length() - 1) >= '2' && !stem.equals(name)) {
        boolean hasFirstIndex = names.contains(stem + 0) || names.contains(stem + 1);
        String index = name.substring(stem.length());
        boolean isOutOfSequence =
            index.length() > 1 && Double.parseDouble(index) > sizes.getOrDefault(stem, 0L);
        if (names.contains(stem) || !hasFirstIndex || isOutOfSequence) {
          suspects.add(name);
        }
      }
    }
    if (!suspects.isEmpty()) {
      String name = suspects.get(0);
      add(
          suspects.size() == 1
              ? AmbiguityMessages.POWER_AS_VARIABLE
              : AmbiguityMessages.POWERS_AS_VARIABLES,
          Identifiers.shortened(String.join(", ", suspects)),
          name.substring(0, name.length() - 1) + "^" + name.charAt(name.length() - 1));
    }
  }

  /**
   * Warns of a variable whose name also has another role, or which may be a product of two letters.
   */
  private void checkName(String name, Set<String> names, List<String> declared) {
    if (bracketed.contains(name)) {
      add(AmbiguityMessages.BRACKET_AS_INDEX, name);
    } else if (called.contains(name)) {
      add(AmbiguityMessages.FUNCTION_AND_VARIABLE, name);
    } else if (name.length() == 2
        && Character.isLetter(name.charAt(1))
        && !declared.contains(name)
        && (names.contains(name.substring(0, 1)) || names.contains(name.substring(1)))) {
      add(AmbiguityMessages.PRODUCT_AS_VARIABLE, name, name.charAt(0), name.charAt(1));
    }
  }

  /** Warns of names that occur on only one side of a definition such as {@code f(r, h) = ...}. */
  private void checkLeftSide(List<String> variables, Set<String> names, List<String> declared) {
    Set<String> listed = Set.copyOf(declared);
    Set<String> stems = variables.stream().map(Identifiers::stem).collect(Collectors.toSet());
    List<String> unused =
        declared.stream()
            .filter(
                name ->
                    !names.contains(name)
                        && !stems.contains(name)
                        && !stems.contains(name.substring(0, 1)))
            .toList();
    List<String> unlisted =
        variables.stream()
            .filter(
                name ->
                    !listed.contains(name)
                        && !listed.contains(Identifiers.stem(name))
                        && !listed.contains(Identifiers.stem(name) + 1))
            .toList();
    if (!unused.isEmpty()) {
      add(AmbiguityMessages.DECLARED_BUT_UNUSED, Identifiers.shortened(String.join(", ", unused)));
    }
    if (!declared.isEmpty() && !unlisted.isEmpty()) {
      add(
          AmbiguityMessages.USED_BUT_UNDECLARED,
          Identifiers.shortened(String.join(", ", unlisted)));
    }
  }

  /**
   * Warns that e may be meant as a coefficient, if the formula has variables other than x, y and z
   * and uses e other than as the base of an exponential.
   */
  private void checkEulersNumber(Tape tape) {
    int bare = 0;
    for (int node = 0; node < tape.size(); node++) {
      bare +=
          tape.op(node) == Op.E
              ? 1
              : tape.op(node) == Op.POWER
                      && tape.op(tape.left(node)) == Op.E
                      && tape.op(tape.right(node)) != Op.NUMBER
                  ? -1
                  : 0;
    }
    if (bare > 0
        && tape.variables().stream().anyMatch(name -> !"xyz".contains(Identifiers.stem(name)))) {
      add(AmbiguityMessages.E_AS_CONSTANT);
    }
  }

  /**
   * Warns of a power a^(p/q) with an odd q whose base may be negative. Such a power is real in
   * mathematics, but NaN in floating point. Interval arithmetic tells whether the base may be
   * negative.
   */
  private void checkOddRoots(Tape tape) {
    if (IntStream.range(0, tape.size()).noneMatch(node -> isOddRoot(tape, node))) {
      return;
    }
    Map<Integer, Interval> ranges = new HashMap<>();
    for (int node = 0; node < tape.size(); node++) {
      if (tape.op(node).isLeaf()) {
        ranges.put(node, tape.op(node) == Op.VARIABLE ? Interval.ALL : tape.enclosure(node));
        continue;
      }
      Interval a = Objects.requireNonNull(ranges.remove(tape.left(node)));
      Interval b = Objects.requireNonNullElse(ranges.remove(tape.right(node)), a);
      if (isOddRoot(tape, node) && a.lo() < 0) {
        add(AmbiguityMessages.ODD_ROOT_OF_NEGATIVE);
        return;
      }
      ranges.put(node, DerivativeRules.over(tape, node, a, b).value());
    }
  }

  private static boolean isOddRoot(Tape tape, int node) {
    if (tape.op(node) != Op.POWER) {
      return false;
    }
    int exponent = unsigned(tape, tape.right(node));
    if (tape.op(exponent) != Op.DIVIDE) {
      return false;
    }
    int p = unsigned(tape, tape.left(exponent));
    int q = tape.right(exponent);
    return tape.op(p) == Op.NUMBER
        && tape.op(q) == Op.NUMBER
        && tape.number(q) % 2 == 1
        && tape.number(p) % tape.number(q) != 0;
  }

  /** Returns the operand of a negation, or any other node itself. */
  private static int unsigned(Tape tape, int node) {
    return tape.op(node) == Op.NEGATE ? tape.left(node) : node;
  }
}
