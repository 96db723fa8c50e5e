package io.optim.core.internal.convergence;

import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Message;
import java.util.List;
import java.util.Optional;

/** What follows when values have found a lower point than the model did. */
final class SaddleEscape {
  private static final double EXPANSION_FACTOR = 10;

  /**
   * The slope at the end of the step must explain this fraction of the decrease, or else the
   * gradient is checked. On leaving a quadratic saddle the slope is twice the decrease.
   */
  private static final double MIN_END_SLOPE_FRACTION = 0.5;

  private SaddleEscape() {}

  /**
   * Follows a fall for as long as it lasts. It is news of a saddle, unless the slope had foretold
   * it, or the gradient that hid it is wrong.
   */
  static Finding along(CandidatePoint candidate, double[] step) {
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
        .map(new Terminations(candidate)::wrongGradient)
        .orElseGet(() -> new LowerPoint(s, true, List.of()));
  }
}
