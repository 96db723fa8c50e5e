package io.optim.core;

/**
 * Why a run did not converge, for a program to act on. The {@code Status} says how a run ended, the
 * cause says what stood in its way, and {@code Result.reason()} says both in words.
 *
 * <p>A cause is the method's diagnosis from the points that it tried, and not a proof. Each
 * constant is the only instance of its kind, so compare them with {@code ==}. Later releases may
 * add constants, which is why this is not an enum.
 */
public final class Cause {
  /** A limit on iterations, evaluations or time was reached. The status says which. */
  public static final Cause LIMIT = new Cause("LIMIT");

  /** The caller asked the run to stop, or its thread was interrupted. */
  public static final Cause STOPPED = new Cause("STOPPED");

  /** The function kept improving without limit. */
  public static final Cause UNBOUNDED = new Cause("UNBOUNDED");

  /** A value or a derivative was NaN or infinite at a point that the method could not avoid. */
  public static final Cause NOT_FINITE = new Cause("NOT_FINITE");

  /** No point was found that meets the constraints. */
  public static final Cause INFEASIBLE = new Cause("INFEASIBLE");

  /** The method had a feasible point, which the result holds, but left it and found no way back. */
  public static final Cause LOST_FEASIBILITY = new Cause("LOST_FEASIBILITY");

  /** The function or a constraint seems to have a kink or a jump at the point. */
  public static final Cause KINK = new Cause("KINK");

  /** Noise in the function hides whether the point is an optimum. */
  public static final Cause NOISE = new Cause("NOISE");

  /** A gradient that the user gave disagrees with finite differences of the values. */
  public static final Cause WRONG_GRADIENT = new Cause("WRONG_GRADIENT");

  /** The function is level at the point, so there is no slope to follow. */
  public static final Cause PLATEAU = new Cause("PLATEAU");

  /** The function seems to have a pole or a narrow spike at the point. */
  public static final Cause POLE = new Cause("POLE");

  /** The point is a saddle or the opposite extremum, and the method could not leave it. */
  public static final Cause SADDLE = new Cause("SADDLE");

  /** The function improves towards a region where it is not defined. */
  public static final Cause DOMAIN_BOUNDARY = new Cause("DOMAIN_BOUNDARY");

  /** The function levels off as the variables grow, so its best value may not be attained. */
  public static final Cause OPTIMUM_AT_INFINITY = new Cause("OPTIMUM_AT_INFINITY");

  /** The steps diverged and left the function worse than at the start. */
  public static final Cause DIVERGENCE = new Cause("DIVERGENCE");

  /** The method found no step although the point is not an optimum, and cannot tell why. */
  public static final Cause STALLED = new Cause("STALLED");

  /** The active constraints seem degenerate, so that their multipliers do not settle. */
  public static final Cause DEGENERATE_CONSTRAINTS = new Cause("DEGENERATE_CONSTRAINTS");

  /** The method got as close as it can, but the stopping rule or a tolerance asks for more. */
  public static final Cause RULE_NOT_MET = new Cause("RULE_NOT_MET");

  /**
   * A method or a stopping rule of the user's ended the run as {@link Status#NO_PROGRESS} without
   * naming a cause.
   */
  public static final Cause UNKNOWN = new Cause("UNKNOWN");

  private final String name;

  private Cause(String name) {
    this.name = name;
  }

  /** Returns the name of the constant, which the command line writes in JSON. It never changes. */
  public String name() {
    return name;
  }

  @Override
  public String toString() {
    return name;
  }
}
