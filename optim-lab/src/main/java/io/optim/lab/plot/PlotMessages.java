package io.optim.lab.plot;

import io.optim.core.internal.message.MessageKey;

/** The titles and labels of plots, and the reasons why a plot cannot be drawn. */
enum PlotMessages implements MessageKey {
  CONVERGENCE("Convergence"),
  ITERATION("iteration"),
  ITERATION_PLUS_ONE("iteration + 1"),
  ACCURACY("Accuracy"),
  COST("Cost"),
  TIME("Time"),
  EVALUATIONS("evaluations"),
  MILLISECONDS("milliseconds"),
  INFEASIBLE("infeasible"),
  GENERATION("generation {0}"),
  ZERO_AT_BOTTOM("{0} (0 at the foot)"),
  SLICE("{0} (slice through the answer)"),
  LEGEND_TRUNCATED("{0} (the legend has {1} of {2})"),
  NOT_CONVERGED("{0} (not converged)"),
  DATA("data"),
  FIT("fit"),
  MODEL("model"),
  DATA_EQUALS_MODEL("data = model"),
  RESIDUAL("residual"),
  WEIGHTED_RESIDUAL("residual / σ"),
  PREDICTION_BAND("{0}% of new rows"),
  CONFIDENCE_BAND("{0}% confidence"),
  NO_FONT(
      "pictures need a system font, and Java finds none; on Debian, install fontconfig and"
          + " fonts-dejavu-core"),
  MODEL_NOT_FINITE("the model is not finite on all the rows, so there is no curve to draw"),
  NO_RUN("there is no run to draw: {0}"),
  WINDOW_NOT_FINITE("the window of a plot must be finite, but runs {0}"),
  FUNCTION_COUNT("the number of functions in a contour plot"),
  NO_POPULATION(
      "{0} recorded no population; that needs a global method, at most ten variables and at most"
          + " 200,000 generations"),
  METHOD_ON_PROBLEM("{0} on {1}");

  private final String english;

  PlotMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
