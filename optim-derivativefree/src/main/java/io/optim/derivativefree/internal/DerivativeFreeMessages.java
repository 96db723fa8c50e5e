package io.optim.derivativefree.internal;

import io.optim.core.internal.message.MessageKey;

/** The names, trace notes, reasons and refusals of the derivative-free methods. */
public enum DerivativeFreeMessages implements MessageKey {
  STANDARD_METHOD("the standard derivative-free method"),
  DERIVATIVE_FREE_METHOD("the derivative-free method"),
  BRENT("Brent's method"),
  HOOKE_JEEVES("Hooke-Jeeves"),
  NELDER_MEAD("Nelder-Mead"),
  NELDER_MEAD_WITH_COEFFICIENTS("Nelder-Mead {0}"),
  NELDER_MEAD_ADAPTIVE("Nelder-Mead, adapted to n"),
  GOLDEN_SECTION("golden section"),
  DICHOTOMY("dichotomy"),
  FIBONACCI_SEARCH("Fibonacci search"),
  SECTION_SEARCH_TO_WIDTH("{0} to {1}"),
  BRACKETING("bracketing"),
  PARABOLA("parabola"),
  ONTO_THE_BOUND("onto the bound"),
  STEPS_REDUCED("steps reduced"),
  PATTERN_MOVE("pattern move"),
  EXPLORATION("exploration"),
  REFLECTION("reflection"),
  EXPANSION("expansion"),
  OUTSIDE_CONTRACTION("outside contraction"),
  INSIDE_CONTRACTION("inside contraction"),
  SHRINK("shrink"),
  SIMPLEX_RESTART("restart: the simplex had collapsed"),
  ALONG_A_KINK("along a kink"),
  DIRECT_SEARCH("direct search"),
  AT_A_MINIMUM("at a minimum: {0}"),
  AT_A_MAXIMUM("at a maximum: {0}"),
  INTERVAL_IS_A_POINT("the interval has shrunk to a point"),
  INTERVAL_IS_SHORT("the interval is down to [{0}, {1}]"),
  NO_AXIS_STEP_IS_BETTER("no step along an axis is better, down to the shortest"),
  SIMPLEX_IS_A_POINT("the simplex has shrunk to a point, and no step along an axis is better"),
  EVERY_VARIABLE_IS_FIXED("every variable is fixed"),
  RESTARTS_GAIN_NOTHING("searches from a narrow and a wide start gain nothing"),
  RESTARTS_GAIN_ONLY_NOISE(
      "searches from a narrow and a wide start gain nothing beyond the noise in f, of about {0,1}"),
  LEVEL_AROUND_START(
      "f is level around the start, so there is no slope to follow; start elsewhere, or use a"
          + " global method"),
  START_NOT_FINITE("the value at the start is not finite; start where the function is defined"),
  INTERVAL_TOO_FINE(
      "doubles cannot part the interval [{0}, {1}] as finely as asked; use a larger width or"
          + " offset"),
  AT_DOMAIN_BOUNDARY(
      "f is not finite just beyond this point, so the search cannot follow its edge; give bounds"
          + " that keep x where f is defined"),
  LEVEL_ON_ONE_SIDE(
      "f is level on one side of the point, so its best value may lie at infinity, or be taken all"
          + " over a plateau; add bounds"),
  NARROW_SPIKE("f is a narrow spike, so it may have a pole here; bound the variables away from it"),
  NOISE_HIDES_SLOPE(
      "the noise in f, of about {0,1}, hides its slope over more than the variables' own sizes;"
          + " give scales, start elsewhere, or average several calls"),
  ACCELERATION("the acceleration"),
  REDUCTION("the reduction"),
  REFLECTION_COEFFICIENT("the reflection"),
  EXPANSION_COEFFICIENT("the expansion"),
  CONTRACTION_COEFFICIENT("the contraction"),
  SHRINKAGE_COEFFICIENT("the shrinkage"),
  ABOVE_ONE("above 1"),
  BETWEEN_ZERO_AND_ONE("between 0 and 1"),
  VERTEX("a vertex"),
  NUMBER_OF_VERTICES("the number of vertices"),
  SIMPLEX_OF_VERTICES("a simplex of {0} vertices"),
  DEGENERATE_SIMPLEX("the vertices of the simplex lie in one plane, which it could never leave"),
  PROBLEM("the problem"),
  STEP("a step"),
  NUMBER_OF_STEPS("the number of steps"),
  ONE_OR_ONE_PER_VARIABLE("1, or {0} like the variables"),
  NUMBER_OF_VARIABLES_FOR("the number of variables for {0}"),
  NEEDS_FINITE_INTERVAL("{0} needs finite bounds, as its first interval"),
  OFFSET("the offset"),
  BELOW_THE_WIDTH("below the width"),
  STALLED_ON_KINK(
      "the search along a kink of f has stalled, so the point may not be the best; give a sum of"
          + " absolute values of the variables by Problem.plusL1, or smooth the kink"),
  SEARCHES_STALLED(
      "the searches have stalled before closing in on a point; rescale the variables, or try"
          + " another method");

  private final String english;

  DerivativeFreeMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
