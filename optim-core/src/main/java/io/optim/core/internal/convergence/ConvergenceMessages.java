package io.optim.core.internal.convergence;

import io.optim.core.internal.message.MessageKey;

/** The reasons that the test of convergence gives. */
enum ConvergenceMessages implements MessageKey {
  METHOD_OWN_TEST("the method's own test of convergence"),
  AT_MINIMUM("at a minimum: {0}"),
  AT_MAXIMUM("at a maximum: {0}"),
  NOT_UNIQUE("{0} (f is flat in some direction, so the point may not be unique)"),
  STEP_NEGLIGIBLE("the remaining step is negligible"),
  REDUCTION_NEGLIGIBLE("the remaining gain is negligible"),
  PROGRESS_NEGLIGIBLE(
      "the last steps gained a negligible part of the whole, and no more is in sight"),
  LOST_IN_ROUNDING("any further gain is lost in the rounding of f"),
  LOST_IN_NOISE("any further gain is lost in the noise in f, of about {0,1}"),
  NO_STEP_LOWERS("no step lowers f"),
  NO_STEP_RAISES("no step raises f"),
  NOT_FINITE_BEYOND(
      "{0}, which is not finite just beyond this point; give bounds that keep x where f is"
          + " defined"),
  HIDDEN_BY_NOISE(
      "{0} by more than the noise in f, of about {1,1}, which hides whether this is an optimum;"
          + " average several values, or use a global method"),
  KINK_OR_JUMP(
      "{0} although its gradient is not zero: f may have a kink or a jump here; smooth it, give a"
          + " sum of absolute values of the variables by Problem.plusL1, or use a global method"),
  CORRECT_THE_GRADIENT("{0}; correct it, unless f has a kink here"),
  ASYMPTOTE(
      "f has levelled off only because x has gone so far, so its best value may lie at infinity;"
          + " add bounds or a penalty, or start elsewhere"),
  DIVERGING_ITERATES(
      "x has run far along a flat valley, to where rounding hides its slope, so the best value may"
          + " lie at infinity; start elsewhere, or add bounds"),
  HIDDEN_SADDLE(
      "this is a saddle or the opposite extremum, although the gain nearby is lost in the rounding"
          + " of f; subtract any constant from f, or start elsewhere"),
  POLE(
      "f jumps with the last digits of x, so it may have a pole here, or a width that has"
          + " collapsed; bound the variables away from it"),
  LEVEL_START(
      "f is level around the start, so there is no slope to follow; start elsewhere, or use a"
          + " global method");

  private final String english;

  ConvergenceMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
