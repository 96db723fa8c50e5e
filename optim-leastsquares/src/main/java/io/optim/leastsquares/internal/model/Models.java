package io.optim.leastsquares.internal.model;

import io.optim.core.formula.FormulaException;
import io.optim.core.formula.internal.ModelText;
import io.optim.core.formula.internal.dialect.SyntaxError;
import java.util.List;

/**
 * Parses the text of a model, both for a fit and for a front end that must find its columns first.
 */
public final class Models {
  private Models() {}

  /**
   * Parses a model over the given columns. A parameter that the user has mentioned elsewhere is
   * never split into a product of letters.
   *
   * @throws FormulaException if the text is not a valid model
   */
  public static ModelText read(String text, List<String> columns, List<String> mentioned) {
    // A spelling such as b_1 is matched anyway, and passing it on would rename the parameter.
    List<String> plain =
        mentioned.stream().filter(name -> ModelText.isName(name) && !name.contains("_")).toList();
    try {
      return ModelText.read(text, columns, plain);
    } catch (SyntaxError error) {
      throw error.toFormulaException(text);
    }
  }
}
