package io.optim.core.formula.internal;

import io.optim.core.formula.internal.dialect.PlainText;
import io.optim.core.formula.internal.dialect.SyntaxError;
import java.util.List;

/**
 * Merges the variables of an objective and its constraints, as if they had been parsed as one text.
 */
public final class SharedVariables {
  private SharedVariables() {}

  /**
   * Returns the distinct names among those found, in the order of the function's left side or else
   * in natural order. A word whose letters are variables elsewhere is left out, since it means
   * their product, as ab does beside a + b = 1.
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
