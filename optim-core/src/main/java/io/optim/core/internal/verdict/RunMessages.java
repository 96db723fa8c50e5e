package io.optim.core.internal.verdict;

import io.optim.core.internal.message.MessageKey;

/** Says why a run ended, whatever its method. */
public enum RunMessages implements MessageKey {
  ITERATION_LIMIT(
      "reached the limit of {0} {0|iteration|iterations}; raise the limit, or go on from the"
          + " returned point"),
  EVALUATION_LIMIT(
      "reached the limit of {0} {0|evaluation|evaluations}; raise the limit, or go on from the"
          + " returned point"),
  TIME_LIMIT("reached the time limit of {0} s; raise the limit, or go on from the returned point"),
  STOPPED_BY_CALLER("stopped by the caller"),
  INTERRUPTED("the thread was interrupted"),
  LOOKS_UNBOUNDED(
      "{0}, so it looks unbounded; check its sign, add bounds, or start nearer a local optimum"),
  REACHED_VALUE("f reached {0}"),
  STILL_IMPROVING("f = {0,3} was still improving at x[{1}] = {2,3}"),
  OPTIMUM_AT_INFINITY("{0}, so its best value may lie at infinity; add bounds, or start elsewhere"),
  BAD_START("{0}; start where the function is defined and smooth"),
  START_VALUE("the value at the start is {0}"),
  START_GRADIENT("the gradient at the start is not finite: gradient[{0}] is {1}"),
  START_DIFFERENCED_GRADIENT(
      "the differenced gradient at the start is not finite: gradient[{0}] is {1}"),
  START_CONSTRAINT_VALUE("the value of {0} at the start is not finite"),
  START_CONSTRAINT_GRADIENT("the gradient of {0} at the start is not finite"),
  NOT_FINITE_AT_END(
      "the value is not finite where the stopping rule was met; search where f is defined"),
  NO_FINITE_VALUE("no value was finite ({0}); search where f is defined"),
  LEAST_VIOLATED("{0}; at the least violated point, {1} is violated by {2,3}"),
  LEAST_VIOLATED_UNDEFINED("{0}; at the least violated point, {1} is not defined"),
  ON_BOUNDS("; on a bound: {0}"),
  ON_MANY_BOUNDS("; on a bound: {0} and {1} more"),
  NO_NEW_POINT("the method tried no new point in {0} iterations; check its settings"),
  RULE_NOT_MET("{0}, but the stopping rule was not met; loosen it, or add Stop.converged() to it");

  private final String english;

  RunMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
