package io.optim.core.internal.local;

import io.optim.core.Details;
import io.optim.core.Point;
import io.optim.core.internal.convergence.CurvaturePair;
import io.optim.core.internal.convergence.InverseHessianApproximation;
import io.optim.core.internal.message.Localizable;
import java.util.List;
import java.util.Optional;

/** The part of a local method that proposes steps; {@link LocalStepper} supervises it. */
public interface StepStrategy {
  /**
   * Writes d, leaves {@code to} evaluated at from + t d, and returns t; NaN if it finds no step.
   * Changes in f up to {@code noise} are known to be rounding.
   */
  double move(Point from, Point to, double noise, List<Localizable> notes);

  /** The array of d. The supervisor writes into it too, for a step that the judge found. */
  double[] direction();

  /** Sees every accepted step, whoever found it. */
  default void advance(Point from, Point to, double t) {}

  /** Learns from the last step, which was its own. */
  default void update() {}

  /** Forgets what was learnt, and returns whether there was anything to forget. */
  boolean reset();

  /** Takes up a measured model of f, and returns whether it could. A named formula cannot. */
  default boolean adopt(List<CurvaturePair> curvaturePairs) {
    return false;
  }

  /** Its own model of f, if it offers one. */
  default Optional<InverseHessianApproximation> approximation() {
    return Optional.empty();
  }

  /** Whether its next step should add digits for less than an examination would cost. */
  default boolean isClosingIn() {
    return false;
  }

  /** Whether a last step from the judge, which changes a printed digit, is worth its call. */
  default boolean wants(double[] lastStep) {
    return true;
  }

  /** Tells listeners about the last step. */
  void describe(Details details);

  /** The estimate of the inverse Hessian, as a new array, if there is one. */
  default Optional<double[][]> inverseHessian() {
    return Optional.empty();
  }
}
