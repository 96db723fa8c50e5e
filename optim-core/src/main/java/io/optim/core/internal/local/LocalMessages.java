package io.optim.core.internal.local;

import io.optim.core.internal.message.MessageKey;

/** The notes and the reasons for failure of the smooth local methods. */
enum LocalMessages implements MessageKey {
  CURVATURE_ADOPTED("H measured afresh"),
  RESTART("restart: the search failed"),
  STEP_FROM_CHECK("step found by the test of convergence"),
  FINAL_NEWTON_STEP("Newton step of the test of convergence"),
  LEFT_NON_MINIMUM("left a stationary point that is not a minimum"),
  LEFT_NON_MAXIMUM("left a stationary point that is not a maximum"),
  DIVERGED(
      "the steps diverged and left f worse than at the start; use a smaller step, or a line search"
          + " that tests for a decrease"),
  NO_STEP(
      "no step was found although this is not an optimum; check the line search's settings, rescale"
          + " the variables, or try another method"),
  GRADIENT_NOT_FINITE_NEARBY(
      "f is better nearby, but its gradient is not finite there; bound the variables to where f is"
          + " smooth"),
  SADDLE_AT_START(
      "{0} at the start, but that is a saddle or the opposite extremum: f is better nearby; start"
          + " elsewhere");

  private final String english;

  LocalMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
