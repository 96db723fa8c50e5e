package io.optim.derivativefree.internal.standard;

import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.linear.Vectors;
import io.optim.derivativefree.internal.BoundedSteps;
import io.optim.derivativefree.internal.model.NoiseTracker;
import io.optim.derivativefree.internal.model.TrustRegionSearch;
import java.util.Arrays;
import java.util.Optional;

/**
 * Runs a trust-region search from either side of a point. In noise, a flat saddle or the floor of a
 * curved valley looks like a minimum from the point itself, but a search from one side may end
 * elsewhere.
 */
final class PerturbedRestarts {
  /** The starts are up to this fraction of the variables' sizes from the point. */
  private static final double PERTURBATION = 0.5;

  /** The initial steps of a search, as a fraction of the variables' sizes. */
  private static final double RADIUS = 0.2;

  private PerturbedRestarts() {}

  /** Returns the first search whose estimate of f falls below the target, or empty. */
  static Optional<TrustRegionSearch> findLower(Evaluator f, Point centre, double target) {
    double[] perturbation = BoundedSteps.stepLengths(f, centre.x(), PERTURBATION);
    Arrays.setAll(perturbation, j -> perturbation[j] * Vectors.irregular(j));
    for (Point from :
        f.points(
            BoundedSteps.twoSidedPoints(BoundedSteps.bounds(f), centre.x(), perturbation)
                .toArray(double[][]::new))) {
      if (Double.isFinite(from.value())) {
        TrustRegionSearch region =
            new TrustRegionSearch(
                f,
                from,
                BoundedSteps.stepLengths(f, from.x(), RADIUS),
                new NoiseTracker(at -> new LocalProbe(f, at).noiseDeviation(), from));
        boolean active = true;
        while (active && region.estimatedValue() >= target) {
          active = region.step();
        }
        if (region.estimatedValue() < target) {
          return Optional.of(region);
        }
      }
    }
    return Optional.empty();
  }
}
