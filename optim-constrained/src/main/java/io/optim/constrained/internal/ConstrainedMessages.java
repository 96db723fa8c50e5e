package io.optim.constrained.internal;

import io.optim.core.internal.message.MessageKey;

/** The names, notes, reasons and refusals of the constrained methods. */
public enum ConstrainedMessages implements MessageKey {
  STANDARD_METHOD("the standard method for constraints"),
  EXTERIOR_PENALTY("exterior penalty"),
  LOGARITHMIC_BARRIER("logarithmic barrier"),
  INVERSE_BARRIER("inverse barrier"),
  METHOD_OF_MULTIPLIERS("method of multipliers"),
  PENALTY_METHOD("{0} (r = {1}, multiplied by {2}; inside: {3})"),
  BARRIER_METHOD("{0} (r = {1}, divided by {2}; inside: {3})"),
  FACTOR_OF_R("the factor of r"),
  GAP("the gap"),
  ONE_OR_MORE("1 or more"),
  ABOVE_ONE("above 1"),
  BARRIER_WITH_EQUALITY(
      "a barrier takes inequalities only, but {0} is an equality; use the exterior penalty, the"
          + " method of multipliers or the standard method"),
  RESTORING_FEASIBILITY("restoring feasibility"),
  ANOTHER_START("another start"),
  BACK_TO_FEASIBLE("back to the best feasible point"),
  SECOND_ORDER_CORRECTION("corrected for the constraints' curvature"),
  LEFT_NON_OPTIMUM("left a stationary point that is not an optimum"),
  LEFT_DEGENERATE_POINT("left a degenerate point that is not an optimum"),
  INNER_RUN_FAILED("the inner run ended as {0}"),
  INNER_TOLERANCE_MET("near enough for now"),
  MINIMUM_AT_VERTEX("at a minimum: the constraints hold the point from every side"),
  MAXIMUM_AT_VERTEX("at a maximum: the constraints hold the point from every side"),
  GAP_CLOSED("feasible, with a gap of {0,3} in f at r = {1}; inside, {2}"),
  INNER_REASON("for r = {0}, {1}"),
  START_OUTSIDE_BARRIER(
      "a barrier is infinite at the start, which is not strictly inside {0}; start inside, or use"
          + " the exterior penalty"),
  UNBOUNDED_ALONG_CONSTRAINTS(
      "f was still improving along the constraints when x had grown {0,3}-fold, so it looks"
          + " unbounded; check its sign, or add bounds"),
  OPTIMUM_AT_INFINITY(
      "x has grown {0,3}-fold, so the best value may lie at infinity; add bounds, or start"
          + " elsewhere"),
  CYCLING(
      "the steps keep coming back to a point that is no clear optimum: a function may have a kink"
          + " or noise there; write abs or max as several smooth constraints, or use a global"
          + " method"),
  NO_STEP(
      "no step was found although this is not an optimum; a function may have a kink or noise"
          + " here"),
  RESTORATION_KEEPS_FAILING(
      "each step that improves f leads to where the constraints cannot be met again; they may have"
          + " a kink or a jump here"),
  MULTIPLIERS_DO_NOT_SETTLE(
      "the multipliers do not settle, so the active constraints may be degenerate here"),
  LOST_FEASIBILITY(
      "the steps left the feasible points and found no way back; go on from the returned point,"
          + " with a greater r if the method has one"),
  CONSTRAINT_INFEASIBLE(
      "no feasible point near here: {0} cannot be met{1}; relax it, or start elsewhere"),
  CONSTRAINTS_INCONSISTENT(
      "no feasible point near here: {0} cannot be met together{1}; relax one of them, or start"
          + " elsewhere"),
  WITHIN_BOUNDS(" within the bounds"),
  AND_MORE("{0} and {1} more"),
  WRONG_GRADIENT(
      "the gradient looks wrong: gradient[{0}] is {1,6}, but differences give {2,6}; correct it"),
  WRONG_CONSTRAINT_GRADIENT(
      "the gradient of {0} looks wrong: gradient[{1}] is {2,6}, but differences give {3,6}; correct"
          + " it"),
  NEEDS_RESTORATION("no step was found from an infeasible point"),
  NOT_STATIONARY(
      "the inner run has converged, but f still improves along the constraints; go on from the"
          + " returned point, or rescale the variables"),
  HEAP_TOO_SMALL(
      "{0} needs {1} MB of dense matrices for {2} {2|constraint|constraints} on {3}"
          + " {3|variable|variables}, but the heap holds {4} MB; raise it with -Xmx, or {5}"),
  USE_FEWER_CONSTRAINTS("use fewer constraints, and give limits on single variables as bounds"),
  GIVE_GRADIENTS("give every gradient, since finite differences take part of that"),
  CANNOT_BE_CHECKED(
      "the inner run has converged, but a gradient is not finite there, so the point cannot be"
          + " checked; keep the variables away from it by bounds"),
  RAY_LEADS_FURTHER("the ray that continues the path leads further");

  private final String english;

  ConstrainedMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
