package io.optim.core.formula.internal.dialect;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** LaTeX's names for the Greek letters. */
public final class Greek {
  private static final String LETTERS = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ";
  private static final List<String> NAMES =
      List.of(
          ("alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho"
                  + " sigma tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma"
                  + " Upsilon Phi Psi Omega")
              .split(" "));

  private Greek() {}

  /** Returns the LaTeX command for a Greek letter, without its backslash. */
  public static Optional<String> name(int letter) {
    return Optional.of(LETTERS.indexOf(letter)).filter(i -> i >= 0).map(NAMES::get);
  }

  /**
   * Returns the letter for a command. Both variants, such as phi and varphi, give the same letter.
   */
  static Optional<String> letter(String name) {
    return Stream.of(name, "var" + name, name.replaceFirst("^var", ""))
        .map(NAMES::indexOf)
        .filter(i -> i >= 0)
        .findFirst()
        .map(i -> LETTERS.substring(i, i + 1));
  }
}
