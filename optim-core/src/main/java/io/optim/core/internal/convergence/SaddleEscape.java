package io.optim.core.internal.convergence;

import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Message;
import java.util.List;
import java.util.Optional;

/** Turns a lower point that values of f have found, and the model has missed, into an outcome. */
final class SaddleEscape {
  /**
   * The factor by which the step grows. Each trial covers an order of magnitude, because the first
   * step may be many orders shorter than the variables.
   */
  private static final double EXPANSION_FACTOR = 10;

  /**
   * The slope at the end of the step must explain this fraction of the decrease, or else the
   * gradient is checked. On leaving a quadratic saddle the slope is twice the decrease.
   */
  private static final double MIN_END_SLOPE_FRACTION = 0.5;

  private SaddleEscape() {}

  /**
   * Lengthens the step while f keeps decreasing, up to a relative length of 1, and explains the
   * decrease. If the slope at x accounts for it, the curvature was overestimated, and the method
   * gets a curvature pair. Otherwise x is a saddle, unless the user's gradient proves wrong.
   */
  static CheckOutcome along(CandidatePoint candidate, double[] step) {
    double t = 1;
    double change = candidate.change(t, step);
    while (candidate.length(step) * t * EXPANSION_FACTOR <= 1) {
      double further = candidate.change(EXPANSION_FACTOR * t, step);
      if (!(further < change)) {
        candidate.change(t, step);
        break;
      }
      t *= EXPANSION_FACTOR;
      change = further;
    }
    double[] s = CandidatePoint.times(t, step);
    double[] y = new double[s.length];
    Vectors.addScaled(candidate.scratch.gradient(), -1, candidate.at.gradient(), y);
    double initialSlope = Vectors.dot(candidate.at.gradient(), s);
    if (initialSlope <= change) {
      return new LowerPoint(s, true, List.of(CurvaturePair.of(s, y)));
    }
    Optional<Message> mismatch =
        Vectors.dot(candidate.scratch.gradient(), s) <= MIN_END_SLOPE_FRACTION * change
            ? Optional.empty()
            : SampledGradientCheck.find(candidate);
    return mismatch
        .<CheckOutcome>map(new Terminations(candidate)::wrongGradient)
        .orElseGet(() -> new LowerPoint(s, true, List.of()));
  }
}
