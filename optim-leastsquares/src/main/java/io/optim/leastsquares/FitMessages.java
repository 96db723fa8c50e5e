package io.optim.leastsquares;

import io.optim.core.internal.message.MessageKey;

/** The refusals and warnings of a fit, and the descriptions of its losses. */
enum FitMessages implements MessageKey {
  DUPLICATE_PARAMETERS("the parameters' names must differ, but are [{0}]"),
  PROFILE_WITH_ROBUST_LOSS("a profile needs plain least squares, but the fit has the {0}"),
  NUMBER_OF_VALUES("the number of values"),
  ONE_FOR_EACH_COLUMN("{0}, for {1}"),
  NO_SUCH_COLUMN("the model's columns are [{0}], and not '{1}'"),
  START_OF("the start of {0}"),
  VALUE_OF("the value of {0}"),
  EMPTY_BOUNDS("the bounds of {0} hold no number: {1,6} to {2,6}"),
  NUMBER_OF_PARAMETERS("the number of parameters"),
  FROM_ONE_TO("from 1 to {0}"),
  ALL_FIXED("every parameter is fixed, so there is nothing to fit"),
  TOO_FEW_ROWS("{0} parameters need at least {0} rows, but there {1|is|are} {1}"),
  NO_OBSERVED_VALUES("a fit needs the observed values"),
  NO_COLUMNS("a fit needs a column, such as x"),
  LEFT_SIDE_WITHOUT_VALUE(
      "the left side, {0}, has no value at the observed value {1}; solve the model for {2}"),
  LEFT_SIDE_WITHOUT_SIGMA(
      "the left side, {0}, has no sigma at the observed value {1}; solve the model for {2}"),
  LENGTH_OF_COLUMN("the length of column {0}"),
  LENGTH_OF_SIGMAS("the length of sigmas"),
  LIKE_OBSERVED("{0}, like that of the observed values"),
  COLUMN_AS_PARAMETER("'{0}' is a column; the parameters are {1}"),
  NO_SUCH_PARAMETER("'{0}' is no parameter of the model; the parameters are {1}"),
  MODEL_WITHOUT_NAMES("the model uses no column: it has no names, and the columns are {0}"),
  MODEL_WITHOUT_COLUMNS("the model uses no column: it has {0}, and the columns are {1}"),
  RESPONSE_ON_BOTH_SIDES("'{0}' is on both sides of the model; solve for it"),
  LOSS_SCALE("the scale of a loss"),
  HUBER_LOSS("Huber loss at the scale {0}"),
  SOFT_L1_LOSS("soft-L1 loss at the scale {0}"),
  CAUCHY_LOSS("Cauchy loss at the scale {0}"),
  START_REPLACED("the given start led to no sound fit, so this one is from a search"),
  UNDETERMINED(
      "the data do not determine {0}: other values fit as well; fix a parameter, or simplify the"
          + " model"),
  ON_BOUND("on a bound, and held there for the other errors: {0}"),
  NOT_CONVERGED_LOCAL_ERRORS("the fit has not converged, so its errors describe this point only"),
  NOT_CONVERGED_NO_ERRORS("the fit has not converged, so it has no errors"),
  NO_DEGREES_OF_FREEDOM(
      "there are as many parameters as rows, so nothing is left to estimate the errors from"),
  TOO_FEW_INLIERS(
      "too few rows lie within the scale of the loss to estimate the errors; raise the scale"),
  CHI_SQUARE_TOO_LARGE(
      "χ² is too large for these sigmas: they or the model are wrong, and the errors too small; if"
          + " the sigmas are only weights, give them as relative"),
  CHI_SQUARE_TOO_SMALL(
      "χ² is too small for these sigmas, so the errors may be too large; if the sigmas are only"
          + " weights, give them as relative"),
  SERIAL_CORRELATION(
      "each residual is much like the next (correlation {0,2}), so the model misses a pattern or"
          + " the rows are not independent; the errors are then too small"),
  SEARCH_CUT_SHORT(
      "the given start may have led to no sound fit, and a limit or a stop ended the search for a"
          + " better");

  private final String english;

  FitMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
