package io.optim.core;

import java.time.Duration;
import java.util.Optional;

/**
 * The state of a run after k accepted steps. Values have the sign of the user's function, and
 * arrays are copies. The iteration that a listener or a stopping rule is given changes as the run
 * goes on; a {@code Trace} keeps snapshots that do not.
 */
public sealed interface Iteration permits LiveIteration, Snapshot {
  /** Returns k, which is 0 at the start. */
  long index();

  /** Returns the iterate x. For a method with a population, that is its best member. */
  double[] point();

  /** Returns f(x). */
  double value();

  /** Returns ∇f(x), if the method uses gradients. */
  Optional<double[]> gradient();

  /**
   * Returns the norm of the projected gradient, which is ‖∇f(x)‖ without the components that point
   * out of the bounds. It is NaN if the method uses no gradient.
   */
  double gradientNorm();

  /** Returns the distance from the previous iterate, which is NaN at the start. */
  double stepSize();

  /** Returns f(x) minus the value at the previous iterate, which is NaN at the start. */
  double valueChange();

  /** Returns the greatest distance of a constraint from its limits at x, or 0 if there are none. */
  default double violation() {
    return 0;
  }

  /**
   * Returns whether x meets every constraint within its tolerance. Only then can a run converge.
   */
  default boolean feasible() {
    return violation() == 0;
  }

  /** Returns the number of calls of the function so far. */
  long evaluations();

  /** Returns the time spent running so far. Pauses between steps taken by hand do not count. */
  Duration elapsed();

  /** Returns whether greater values are better. */
  boolean maximizing();

  /** Returns what the method tells about the last step. */
  Details details();

  /**
   * Applies the method's own test of convergence, for a stopping rule, and returns a verdict if it
   * is passed. This may cost evaluations. A snapshot always returns empty.
   */
  Optional<Verdict> convergence();
}
