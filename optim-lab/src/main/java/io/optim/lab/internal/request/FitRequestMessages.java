package io.optim.lab.internal.request;

import io.optim.core.internal.message.MessageKey;

/** The refusals of a typed fit, and the description of which column stands for what. */
public enum FitRequestMessages implements MessageKey {
  TABLE("table"),
  FITTING("Fitting {0}"),
  OBSERVED("observed"),
  SIGMA("sigma"),
  RELATIVE_SIGMA("relative sigma"),
  SIGMA_NOT_USED("not used: {0}; to weigh the rows by it, give {1} {2}"),
  SIGMA_NOT_POSITIVE(
      "the sigma on line {0} is {1}, but must be above zero; give that row a sigma, or empty the"
          + " cell to leave it out"),
  NEEDS_OPTION("{0} needs {1}"),
  FIXED_AND_BOUNDED("{0} has both {1} and {2}"),
  BOUND_WITHOUT_COLON("{0} needs NAME=LO:HI, where either side may be empty, but got '{1}={2}'"),
  BOUND_WITHOUT_NAME("{0} needs NAME=LO:HI, but got '{1}'"),
  VALUE_WITHOUT_NAME("{0} needs NAME=VALUE, but got '{1}'"),
  NAMED_TWICE("{0} names {1} twice"),
  UNKNOWN_LOSS("{0} must be huber, soft-l1 or cauchy, but is '{1}'"),
  LOSS_WITHOUT_SCALE("{0} needs a scale, about the scatter of the good rows, as in {1}:0.1"),
  WHICH_IS_Y("say which column is y, with {0}; {1}"),
  WHICH_COLUMNS("say which columns to use, with {0} and {1}; {2}"),
  TOO_FEW_COLUMNS("a fit needs two columns of values; {0}"),
  BOTH_Y_AND_X("{0} cannot be both y and x"),
  BOTH_Y_AND_SIGMA("{0} cannot be both y and its sigma"),
  TWO_COLUMNS_FOR_NAME("two columns are given for {0}"),
  MODEL_USES_NO_COLUMN(
      "the model uses no column: it has {0}; call the argument x, or say which it is, as in {1}"
          + " NAME={2}"),
  COLUMN_NOT_IN_MODEL(
      "the model does not use {0}: it has {1}; call the argument by its name, or x1, x2, ..., or"
          + " say which it is, as in {2} NAME={3}");

  private final String english;

  FitRequestMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
