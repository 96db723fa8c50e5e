package io.optim.core;

import java.util.Optional;

/**
 * The state of a {@link Method} in one run. A stepper always minimises, since the {@link Evaluator}
 * negates a function that is to be maximised.
 */
public interface Stepper {
  /** Returns the current iterate. */
  Point current();

  /**
   * Takes one step and returns empty, or returns the reason why it can take none.
   *
   * <p>The status {@link Status#CONVERGED} means here that the iterate is a minimum from which no
   * step leads on. The stopping rule is then shown steps of length zero, and the run has converged
   * only if the rule agrees.
   */
  Optional<Verdict> step();

  /** Returns the distance that the last step covered. */
  double stepSize();

  /**
   * Applies the method's own test of convergence to the current iterate, and returns a verdict if
   * it is passed. This test is the method's default stopping rule.
   */
  default Optional<Verdict> convergence() {
    return Optional.empty();
  }

  /**
   * Reviews a stopping rule's claim that the run has converged. Returns that verdict to accept it,
   * or another to end the run as a failure.
   */
  default Verdict review(Verdict converged) {
    return converged;
  }

  /** Adds what listeners should know about the last step. It is called only if somebody asks. */
  default void describe(Details details) {}

  /** Returns the method's estimate of the inverse Hessian as a new array, if it keeps one. */
  default Optional<double[][]> inverseHessian() {
    return Optional.empty();
  }

  /** Returns each constraint's multiplier at the current iterate in a new array, if it has them. */
  default Optional<double[]> multipliers() {
    return Optional.empty();
  }

  /**
   * Returns whether f is so noisy that its lowest value is a matter of luck. A run that does not
   * converge then returns {@link #current()}, and not the best point that it evaluated.
   */
  default boolean distrustsValues() {
    return false;
  }
}
