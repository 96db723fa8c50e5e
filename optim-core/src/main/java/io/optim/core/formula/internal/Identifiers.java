package io.optim.core.formula.internal;

import io.optim.core.formula.internal.functions.Builtin;
import io.optim.core.formula.internal.functions.Builtins;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The spellings of functions, constants and variables. */
final class Identifiers {
  static final String PI = "pi";
  static final String E = "e";

  /** The logarithm that may have a base; without one it is natural. */
  static final String LOG = "log";

  /** Spellings of a power. */
  static final String POW = "pow";

  static final String SQR = "sqr";

  /** A message quotes at most this many characters of the user's text, to stay readable. */
  private static final int MAX_QUOTED_LENGTH = 30;

  /**
   * These are functions wherever they stand, even in a run of letters such as xsiny. The set is
   * closed: a further name would change the meaning of text that has it as a variable.
   */
  private static final Set<String> RESERVED =
      Set.of(
          ("exp ln log lg log10 sqrt abs sin cos tan tg asin arcsin acos arccos atan arctan arctg"
                  + " atan2 sinh cosh tanh min max")
              .split(" "));

  private static final String HOMOGLYPHS = "аеорсухіјѕАВЕКМНОРСТУХΑΒΕΖΗΙΚΜΝΟΡΤΥΧο";
  private static final String LATIN = "aeopcyxijsABEKMHOPCTYXABEZHIKMNOPTYXo";
  private static final Map<String, String> FUNCTIONS = spellings();
  private static final List<String> BUILTIN_NAMES =
      Builtins.ALL.stream().map(Builtin::name).toList();
  private static final Pattern VARIABLE =
      Pattern.compile("\\p{L}[\\p{L}0-9₀-₉_]*(?:(?<=_)\\{[0-9]+})?");
  private static final Pattern INDEX = Pattern.compile("_\\{?([0-9]+)}?$");

  private Identifiers() {}

  private static Map<String, String> spellings() {
    Map<String, String> names =
        new HashMap<>(
            Map.of(LOG, LOG, "lg", "log10", POW, POW, "power", POW, SQR, SQR, "square", SQR));
    Builtins.ALL.forEach(
        function -> function.spellings().forEach(spelling -> names.put(spelling, function.name())));
    return Map.copyOf(names);
  }

  /** The name of the function that is spelt so, in any case. */
  static @Nullable String function(String spelling) {
    return FUNCTIONS.get(plain(spelling));
  }

  /** {@link #PI} or {@link #E}, in any case. */
  static @Nullable String constant(String spelling) {
    return switch (plain(spelling)) {
      case PI, "π" -> PI;
      case E -> E;
      default -> null;
    };
  }

  static boolean isReserved(String spelling) {
    return RESERVED.contains(plain(spelling));
  }

  /** A function's place in {@link Builtins#ALL}. */
  static int builtinIndex(String function) {
    return BUILTIN_NAMES.indexOf(function);
  }

  static Builtin.Arguments arguments(String function) {
    return switch (function) {
      case LOG, SQR -> Builtin.Arguments.ONE;
      case POW -> Builtin.Arguments.TWO;
      default -> Builtins.ALL.get(builtinIndex(function)).arguments();
    };
  }

  static String functions() {
    return String.join(" ", BUILTIN_NAMES) + " log pow sqr";
  }

  private static String plain(String spelling) {
    return latin(spelling).toLowerCase(Locale.ROOT);
  }

  private static String latin(String word) {
    char[] letters = word.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      letters[i] = latin(letters[i]);
    }
    return new String(letters);
  }

  static char latin(char letter) {
    int place = letter < 0x80 ? -1 : HOMOGLYPHS.indexOf(letter);
    return place < 0 ? letter : LATIN.charAt(place);
  }

  static boolean isVariable(String name) {
    return VARIABLE.matcher(name).matches();
  }

  /**
   * One spelling for X1, x_1, x_{1}, x₁ and their look-alikes. A word with no Latin letter keeps
   * its alphabet.
   */
  static String canonical(String name) {
    String plain = name.indexOf('_') < 0 ? name : INDEX.matcher(name).replaceFirst("$1");
    boolean mixed = plain.chars().anyMatch(c -> c < 0x80 && Character.isLetter(c));
    char[] letters = (mixed ? latin(plain) : plain).toCharArray();
    for (int i = 0; i < letters.length; i++) {
      letters[i] = digit(letters[i]) >= 0 ? (char) ('0' + digit(letters[i])) : letters[i];
    }
    if (letters.length == 1 || digit(letters[1]) >= 0) {
      letters[0] = fold(letters[0]);
    }
    return new String(letters);
  }

  static char fold(char letter) {
    return switch (latin(letter)) {
      case 'X' -> 'x';
      case 'Y' -> 'y';
      case 'µ' -> 'μ';
      case 'ϕ' -> 'φ';
      case 'ϵ' -> 'ε';
      case 'Z' -> 'z';
      default -> latin(letter);
    };
  }

  /** The value of a plain or subscript digit, or −1. */
  static int digit(char c) {
    return c >= '0' && c <= '9' ? c - '0' : c >= '₀' && c <= '₉' ? c - '₀' : -1;
  }

  /** By stem, then by the value of the index: x2 comes before x10. */
  static List<String> inNaturalOrder(Collection<String> names) {
    return names.stream()
        .sorted(
            Comparator.comparing(Identifiers::stem)
                .thenComparingInt(String::length)
                .thenComparing(Comparator.naturalOrder()))
        .toList();
  }

  static String shortened(String text) {
    return text.length() > MAX_QUOTED_LENGTH ? text.substring(0, MAX_QUOTED_LENGTH) + "..." : text;
  }

  static String stem(String name) {
    int end = name.length();
    while (digit(name.charAt(end - 1)) >= 0) {
      end--;
    }
    return name.substring(0, end);
  }
}
