package io.optim.core.internal.convergence;

import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Message;
import java.util.List;
import java.util.Optional;

/** What follows when values have found a lower point than the model did. */
final class Escape {
  private static final double STRIDE = 10;

  /**
   * The slope at the end of the step must explain this fraction of the decrease, or else the
   * gradient is checked. On leaving a quadratic saddle the slope is twice the decrease.
   */
  private static final double MIN_END_SLOPE_FRACTION = 0.5;

  private Escape() {}

  /**
   * Follows a fall for as long as it lasts. It is news of a saddle, unless the slope had foretold
   * it, or the gradient that hid it is wrong.
   */
  static Finding along(CandidatePoint site, double[] step) {
    double t = 1;
    double change = site.change(t, step);
    while (site.length(step) * t * STRIDE <= 1) {
      double further = site.change(STRIDE * t, step);
      if (!(further < change)) {
        site.change(t, step);
        break;
      }
      t *= STRIDE;
      change = further;
    }
    double[] s = CandidatePoint.times(t, step);
    double[] y = new double[s.length];
    Vectors.addScaled(site.scratch.gradient(), -1, site.at.gradient(), y);
    double before = Vectors.dot(site.at.gradient(), s);
    if (before <= change) {
      return new LowerPoint(s, true, List.of(CurvaturePair.of(s, y)));
    }
    Optional<Message> fault =
        Vectors.dot(site.scratch.gradient(), s) <= MIN_END_SLOPE_FRACTION * change
            ? Optional.empty()
            : GradientFault.find(site);
    return fault
        .map(new Reasons(site)::wrongGradient)
        .orElseGet(() -> new LowerPoint(s, true, List.of()));
  }
}
