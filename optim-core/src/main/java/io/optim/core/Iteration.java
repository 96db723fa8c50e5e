package io.optim.core;

import java.time.Duration;
import java.util.Optional;

/**
 * The state of a run after k accepted steps, in the sign of the user's function. Arrays are copies.
 * What a listener or a stopping rule is given moves on with the run; {@link Trace} keeps snapshots.
 */
public sealed interface Iteration permits LiveIteration, Snapshot {
  /** k: 0 at the start. */
  long index();

  /** x; for a population, its best member. */
  double[] point();

  /** f(x). */
  double value();

  /** ∇f(x), if the method uses it. */
  Optional<double[]> gradient();

  /** ‖∇f(x)‖ without the components that press against a bound; NaN without a gradient. */
  double gradientNorm();

  /** The distance from the previous iterate; NaN at the start. */
  double stepSize();

  /** f(x) minus the previous iterate's value; NaN at the start. */
  double valueChange();

  /** The furthest that a constraint is from its limits at x; 0 if there are none. */
  default double violation() {
    return 0;
  }

  /** Whether x meets every constraint, within its tolerance. No rule converges unless it does. */
  default boolean feasible() {
    return violation() == 0;
  }

  /** The calls of the function so far. */
  long evaluations();

  /** The time spent running so far; pauses between steps taken by hand do not count. */
  Duration elapsed();

  /** Whether greater values are better. */
  boolean maximizing();

  /** What the method adds. */
  Details details();

  /**
   * The verdict of the method's own test of convergence, for stopping rules. Asking may cost
   * evaluations. A snapshot has none.
   */
  Optional<Verdict> convergence();
}
