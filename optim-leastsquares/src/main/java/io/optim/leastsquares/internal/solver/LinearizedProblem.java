package io.optim.leastsquares.internal.solver;

import io.optim.core.Bounds;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.convergence.OptimalityCheck;
import io.optim.core.internal.linear.IncrementalQr;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The least of ‖J d + r‖², with d'Sd or without, for ‖D d‖ within a radius and x + d in bounds. */
final class LinearizedProblem {
  private final Evaluator f;
  private final Point at;
  private final double[][] triangle;
  private final double[] r;
  private final double[] scales;
  private final int[] free;
  private final ScaledSvd whole;
  private double damping;
  private boolean augmented;

  LinearizedProblem(Evaluator f, Point at, double[] scales) {
    this.f = f;
    this.at = at;
    this.scales = scales;
    triangle = at.triangle();
    r = IncrementalQr.column(triangle, scales.length);
    free = freeVariables(f, at);
    whole = new ScaledSvd(triangle, free, scales);
  }

  /** Whether f and its derivatives are finite, so that a model can be made. */
  static boolean isSmooth(Point at) {
    return Double.isFinite(at.value())
        && Vectors.isFinite(at.gradient())
        && Vectors.isFinite(at.triangle());
  }

  static int[] freeVariables(Evaluator f, Point at) {
    return IntStream.range(0, f.dimension())
        .filter(j -> !OptimalityCheck.isHeld(f, at, j))
        .toArray();
  }

  /**
   * The step. It goes towards the model's least point until a bound stops a variable, holds that
   * one there, and aims anew with the others. So the model falls all the way.
   */
  double[] solve(double radius, @Nullable ResidualCurvature s) {
    double[] d = new double[scales.length];
    double[] held = new double[d.length];
    int[] open = free;
    ScaledSvd jacobian = whole;
    augmented = s != null;
    for (double room = radius; open.length > 0 && room > 0; ) {
      DiagonalTrustRegionSubproblem modes = modes(jacobian, s, held);
      double[] aim = modes.stepWithin(room);
      damping = modes.damping();
      Vectors.addScaled(aim, 1, held, aim);
      int stopped = approach(aim, open, d);
      if (stopped < 0) {
        break;
      }
      held[stopped] = d[stopped];
      open = Arrays.stream(open).filter(j -> j != stopped).toArray();
      jacobian = new ScaledSvd(triangle, open, scales);
      room = radius * Math.sqrt(1 - Math.pow(length(held) / radius, 2));
    }
    return d;
  }

  private DiagonalTrustRegionSubproblem modes(
      ScaledSvd jacobian, @Nullable ResidualCurvature s, double[] held) {
    double[] left = IncrementalQr.times(triangle, held);
    Vectors.addScaled(left, 1, r, left);
    Optional<DiagonalTrustRegionSubproblem> withS =
        s != null && augmented
            ? DiagonalTrustRegionSubproblem.augmented(jacobian, left, s, held)
            : Optional.empty();
    augmented = withS.isPresent();
    return withS.orElseGet(() -> DiagonalTrustRegionSubproblem.linear(jacobian, left));
  }

  /** Moves d to the aim, or to the first bound on the way, whose variable it returns; else −1. */
  private int approach(double[] aim, int[] open, double[] d) {
    int stopped = -1;
    double part = 1;
    double limit = 0;
    Bounds box = f.bounds().orElse(null);
    for (int j : open) {
      double side = box == null ? aim[j] : (aim[j] > 0 ? box.upper(j) : box.lower(j)) - at.x()[j];
      if (Math.abs(aim[j]) > Math.abs(side) && (side - d[j]) / (aim[j] - d[j]) <= part) {
        part = (side - d[j]) / (aim[j] - d[j]);
        stopped = j;
        limit = side;
      }
    }
    for (int j : open) {
      d[j] = j == stopped ? limit : d[j] + part * (aim[j] - d[j]);
    }
    return stopped;
  }

  /** ‖r‖² − ‖J d + r‖², without the cancellation. */
  double linearGain(double[] d) {
    double[] change = IncrementalQr.times(triangle, d);
    return -2 * Vectors.dot(change, r) - Vectors.dot(change, change);
  }

  /** ‖D v‖. */
  double length(double[] v) {
    double[] scaled = new double[v.length];
    Arrays.setAll(scaled, j -> scales[j] * v[j]);
    return Vectors.norm(scaled);
  }

  /** μ of the last step: 0 if the radius did not hold it back. */
  double damping() {
    return damping;
  }

  /** Whether the last step used S. */
  boolean isAugmented() {
    return augmented;
  }
}
