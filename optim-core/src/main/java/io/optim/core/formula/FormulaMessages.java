package io.optim.core.formula;

import io.optim.core.internal.message.MessageKey;

/** The words with which a formula refuses arrays of the wrong length. */
enum FormulaMessages implements MessageKey {
  GRADIENT_LENGTH("the length of the gradient"),
  HESSIAN_SIZE("the size of the Hessian"),
  DIRECTION_LENGTH("the length of v"),
  PRODUCT_LENGTH("the length of the product"),
  SAME_AS_POINT("the point's"),
  POINT_LENGTH("the point's length"),
  FORMULA("the formula"),
  FORMULA_IN("the formula in {0}");

  private final String english;

  FormulaMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
