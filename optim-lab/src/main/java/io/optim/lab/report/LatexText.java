package io.optim.lab.report;

import java.text.Normalizer;
import java.util.List;
import java.util.stream.Collectors;

/** Turns plain text into LaTeX that prints the same. */
final class LatexText {
  private static final String GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
  private static final List<String> GREEK_NAMES =
      List.of(
          "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
              .split(" "));

  private LatexText() {}

  static String escape(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC)
        .codePoints()
        .mapToObj(LatexText::escape)
        .collect(Collectors.joining());
  }

  private static String escape(int c) {
    if (GREEK.indexOf(c) >= 0) {
      return "\\ensuremath{\\" + GREEK_NAMES.get(GREEK.indexOf(c)) + "}";
    }
    if (c >= '₀' && c <= '₉') {
      return "\\ensuremath{_" + (c - '₀') + "}";
    }
    return switch (c) {
      case '&', '%', '$', '#', '_', '{', '}' -> "\\" + (char) c;
      case '\\' -> "\\textbackslash{}";
      case '^' -> "\\textasciicircum{}";
      case '~' -> "\\textasciitilde{}";
      case '<' -> "\\textless{}";
      case '>' -> "\\textgreater{}";
      case '|' -> "\\textbar{}";
      case '"' -> "\\textquotedbl{}";
      case '\'' -> "\\textquotesingle{}";
      case '`' -> "\\textasciigrave{}";
      // Braces keep these from forming ligatures, or from being read as part of a command before
      // them.
      case '-', ',', '[', ']', '*' -> "{" + (char) c + "}";
      case '−' -> "\\ensuremath{-}";
      case '≤' -> "\\ensuremath{\\le}";
      case '≥' -> "\\ensuremath{\\ge}";
      case '→' -> "\\ensuremath{\\to}";
      case '‖' -> "\\ensuremath{\\|}";
      case '∇' -> "\\ensuremath{\\nabla}";
      default -> Character.isISOControl(c) ? " " : Character.toString(c);
    };
  }
}
