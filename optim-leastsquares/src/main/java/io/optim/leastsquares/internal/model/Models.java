package io.optim.leastsquares.internal.model;

import io.optim.core.formula.FormulaException;
import io.optim.core.formula.internal.ModelText;
import io.optim.core.formula.internal.dialect.SyntaxError;
import java.util.List;

/** Reads the text of a model, for a fit and for whoever has to find its columns first. */
public final class Models {
  private Models() {}

  /**
   * The model in these columns. A parameter that the user has mentioned is never split into
   * letters.
   *
   * @throws FormulaException if the text is no model
   */
  public static ModelText read(String text, List<String> columns, List<String> mentioned) {
    // A spelling such as b_1 is found anyway, and should not rename the parameter.
    List<String> plain =
        mentioned.stream().filter(name -> ModelText.isName(name) && !name.contains("_")).toList();
    try {
      return ModelText.read(text, columns, plain);
    } catch (SyntaxError error) {
      throw error.toFormulaException(text);
    }
  }
}
