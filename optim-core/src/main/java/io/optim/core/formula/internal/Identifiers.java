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

/** The spellings of functions, constants and variables, and their canonical forms. */
final class Identifiers {
  static final String PI = "pi";
  static final String E = "e";

  /** The name of the logarithm that may have a base. Without a base it is the natural logarithm. */
  static final String LOG = "log";

  /** This name and {@link #SQR} are written as functions, but are parsed into powers. */
  static final String POW = "pow";

  static final String SQR = "sqr";

  /** A message quotes at most this many characters of the user's text, to stay readable. */
  private static final int MAX_QUOTED_LENGTH = 30;

  /**
   * The names that are functions wherever they stand, even in a run of letters such as xsiny. Do
   * not add to them: a further name would change the meaning of text that uses it as a variable.
   */
  private static final Set<String> RESERVED =
      Set.of(
          ("exp ln log lg log10 sqrt abs sin cos tan tg asin arcsin acos arccos atan arctan arctg"
                  + " atan2 sinh cosh tanh min max")
              .split(" "));

  /**
   * The Cyrillic and Greek letters that look like those at the same positions of {@link #LATIN}.
   */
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

  /**
   * Returns the name of the function with this spelling, ignoring case, or null if there is none.
   */
  static @Nullable String function(String spelling) {
    return FUNCTIONS.get(plain(spelling));
  }

  /**
   * Returns {@link #PI} or {@link #E} for a spelling of either, ignoring case, and otherwise null.
   */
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

  /** Returns the index of a function in {@link Builtins#ALL}, or −1 if it is not there. */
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

  /** Returns the names of all functions, separated by spaces, for an error message. */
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
   * Returns the one spelling that stands for X1, x_1, x_{1}, x₁ and their look-alikes in other
   * alphabets. A longer word with no Latin letter keeps its alphabet.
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

  /** Returns the canonical form of a name of one letter. Only X, Y and Z lose their case. */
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

  /** Returns the value of an ordinary or subscript digit, or −1 for any other character. */
  static int digit(char c) {
    return c >= '0' && c <= '9' ? c - '0' : c >= '₀' && c <= '₉' ? c - '₀' : -1;
  }

  /**
   * Sorts names by their stems and then by the values of their indexes, so that x2 precedes x10.
   */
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

  /** Returns a name without its trailing digits. */
  static String stem(String name) {
    int end = name.length();
    while (digit(name.charAt(end - 1)) >= 0) {
      end--;
    }
    return name.substring(0, end);
  }
}
