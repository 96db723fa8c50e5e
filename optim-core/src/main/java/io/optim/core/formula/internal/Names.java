package io.optim.core.formula.internal;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The spellings of functions, constants and variables. */
final class Names {
  private static final Map<String, Op> KNOWN = known();
  private static final Pattern VARIABLE =
      Pattern.compile("\\p{L}[\\p{L}0-9₀-₉_]*(?:(?<=_)\\{[0-9]+})?");
  private static final Pattern INDEX = Pattern.compile("_\\{?([0-9]+)}?$");

  private Names() {}

  private static Map<String, Op> known() {
    Map<String, Op> names =
        new HashMap<>(
            Map.of(
                "log", Op.LN, "lg", Op.LOG10, "tg", Op.TAN, "arctg", Op.ATAN, "arctan", Op.ATAN,
                "arcsin", Op.ASIN, "arccos", Op.ACOS, "pi", Op.PI, "π", Op.PI, "e", Op.E));
    Arrays.stream(Op.values()).filter(Op::isFunction).forEach(op -> names.put(op.text(), op));
    return Map.copyOf(names);
  }

  /** The function or constant of this name, in any case. */
  static @Nullable Op lookUp(String name) {
    return KNOWN.get(name.toLowerCase(Locale.ROOT));
  }

  static String functions() {
    return Arrays.stream(Op.values())
        .filter(Op::isFunction)
        .map(Op::text)
        .collect(Collectors.joining(" "));
  }

  static boolean isVariable(String name) {
    return VARIABLE.matcher(name).matches();
  }

  /** One spelling for X1, x_1, x_{1}, x₁ and the Cyrillic look-alike. */
  static String canonical(String name) {
    String plain = name.indexOf('_') < 0 ? name : INDEX.matcher(name).replaceFirst("$1");
    char[] letters = plain.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      letters[i] = digit(letters[i]) >= 0 ? (char) ('0' + digit(letters[i])) : letters[i];
    }
    if (letters.length == 1 || digit(letters[1]) >= 0) {
      letters[0] = fold(letters[0]);
    }
    return new String(letters);
  }

  static char fold(char letter) {
    return switch (letter) {
      case 'X', 'х', 'Х' -> 'x';
      case 'Y', 'у', 'У' -> 'y';
      case 'Z' -> 'z';
      default -> letter;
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
            Comparator.comparing(Names::stem)
                .thenComparingInt(String::length)
                .thenComparing(Comparator.naturalOrder()))
        .toList();
  }

  static String shortened(String text) {
    return text.length() > 30 ? text.substring(0, 30) + "..." : text;
  }

  private static String stem(String name) {
    int end = name.length();
    while (digit(name.charAt(end - 1)) >= 0) {
      end--;
    }
    return name.substring(0, end);
  }
}
