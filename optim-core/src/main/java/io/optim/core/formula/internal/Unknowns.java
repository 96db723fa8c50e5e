package io.optim.core.formula.internal;

import io.optim.core.formula.internal.dialect.PlainText;
import io.optim.core.formula.internal.dialect.SyntaxError;
import java.util.List;

/** The variables of a function and its constraints, read as one text would be. */
public final class Unknowns {
  private Unknowns() {}

  /**
   * The names that any of them has, in natural order or that of the function's left side. A word
   * made of letters that are variables elsewhere is their product, as ab is beside a + b = 1.
   */
  public static List<String> of(String function, List<String> found) {
    String[] letters =
        found.stream()
            .filter(name -> name.chars().filter(Character::isLetter).count() == 1)
            .distinct()
            .toArray(String[]::new);
    List<String> names =
        found.stream()
            .distinct()
            .filter(name -> List.of(letters).contains(name) || !isProduct(name, letters))
            .toList();
    return FormulaFrame.of(PlainText.of(function, List.of()).toString(), List.of()).order(names);
  }

  private static boolean isProduct(String word, String[] letters) {
    try {
      return letters.length > 0 && Parser.parse(word, List.of(letters)).tape().size() > 1;
    } catch (SyntaxError unknown) {
      return false;
    }
  }
}
