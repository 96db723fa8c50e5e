package io.optim.core;

import java.util.Optional;

/**
 * One run of a {@link Method}. It always minimises: the {@link Evaluator} takes care of the sign.
 */
public interface Stepper {
  /** The present iterate. */
  Point current();

  /**
   * Takes one step and returns empty, or returns why it cannot. {@link Status#CONVERGED} here means
   * "at a minimum, with nowhere to go": the stopping rule is then shown steps of length zero, and
   * the run has converged only if it agrees.
   */
  Optional<Verdict> step();

  /** The distance covered by the last step. */
  double stepSize();

  /** The method's own test of convergence, which is its default stopping rule. */
  default Optional<Verdict> convergence() {
    return Optional.empty();
  }

  /** The last word on a stopping rule's claim of convergence: returns it, or an objection. */
  default Verdict review(Verdict converged) {
    return converged;
  }

  /** Tells listeners about the last step. Never called in a run without them. */
  default void describe(Details details) {}

  /** The estimate of the inverse Hessian for the result, as a new array. */
  default Optional<double[][]> inverseHessian() {
    return Optional.empty();
  }

  /**
   * The multipliers at the present iterate, one for each row of the constraints, as a new array.
   */
  default Optional<double[]> multipliers() {
    return Optional.empty();
  }

  /**
   * Whether f is so noisy that its lowest value is luck. A run that ends on a limit then returns
   * {@link #current()}, and not the best point seen.
   */
  default boolean distrustsValues() {
    return false;
  }
}
