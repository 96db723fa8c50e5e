package io.optim.core.internal.local;

import io.optim.core.Details;
import io.optim.core.Point;
import io.optim.core.internal.convergence.CurvaturePair;
import io.optim.core.internal.convergence.InverseHessianApproximation;
import io.optim.core.internal.message.Localizable;
import java.util.List;
import java.util.Optional;

/**
 * The part of a local method that proposes steps. A {@link LocalStepper} calls it, and takes care
 * of convergence and of recovery from a failed search.
 */
public interface StepStrategy {
  /**
   * Searches for a step, writes its direction d into {@link #direction()}, and leaves {@code to}
   * evaluated at from + t d.
   *
   * @param noise the largest change in f that is known to be noise or rounding
   * @param notes receives the events that listeners should see
   * @return the step length t, or NaN if no step was found
   */
  double search(Point from, Point to, double noise, List<Localizable> notes);

  /**
   * Returns the array that holds d, which must be the same array for the whole run. The stepper
   * writes into it too, when it takes a step that the optimality check found.
   */
  double[] direction();

  /** Records an accepted step, whether this strategy or the optimality check found it. */
  default void advance(Point from, Point to, double t) {}

  /** Updates the model of f after a step that this strategy found. */
  default void update() {}

  /** Discards the model of f, and returns whether there was anything to discard. */
  boolean reset();

  /**
   * Replaces the model of f with curvature that the optimality check measured, and returns whether
   * it did so. A textbook method declines, because it must follow its formula exactly.
   */
  default boolean adopt(List<CurvaturePair> curvaturePairs) {
    return false;
  }

  /** Returns the strategy's approximation of the inverse Hessian, if it offers one to the check. */
  default Optional<InverseHessianApproximation> approximation() {
    return Optional.empty();
  }

  /**
   * Returns whether the next step is expected to add digits for less than an optimality check would
   * cost, so that the check should wait.
   */
  default boolean isConvergingFast() {
    return false;
  }

  /**
   * Returns whether a final step from the check, which changes a printed digit, is worth its call.
   */
  default boolean wantsFinalStep(double[] finalStep) {
    return true;
  }

  /** Adds the details of the last step for listeners. */
  void describe(Details details);

  /** Returns the estimate of the inverse Hessian as a new array, if there is one. */
  default Optional<double[][]> inverseHessian() {
    return Optional.empty();
  }
}
