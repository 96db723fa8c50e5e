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

/**
 * The trust-region subproblem of least squares at one point, with bounds. It minimises ‖J d + r‖²,
 * optionally plus d'Sd, subject to ‖D d‖ ≤ radius and to x + d lying within the bounds. This class
 * handles the bounds, and a {@link QuadraticSubproblem} the radius.
 */
final class LinearizedProblem {
  private final Evaluator f;
  private final Point at;
  private final double[][] triangle;
  private final double[] r;
  private final double[] scales;
  private final int[] free;
  private @Nullable ScaledSvd freeColumns;
  private double damping;
  private boolean augmented;

  LinearizedProblem(Evaluator f, Point at, double[] scales) {
    this.f = f;
    this.at = at;
    this.scales = scales;
    triangle = at.triangle();
    r = IncrementalQr.column(triangle, scales.length);
    free = freeVariables(f, at);
  }

  /**
   * Returns whether f and its derivatives are finite at a point, so that a model can be built
   * there.
   */
  static boolean isFinite(Point at) {
    return Double.isFinite(at.value())
        && Vectors.isFinite(at.gradient())
        && Vectors.isFinite(at.triangle());
  }

  /** Returns the indices of the variables that are not held on a bound. */
  static int[] freeVariables(Evaluator f, Point at) {
    return IntStream.range(0, f.dimension())
        .filter(j -> !OptimalityCheck.isBoundActive(f, at, j))
        .toArray();
  }

  /**
   * Returns the step. It moves towards the model's minimiser until a variable meets a bound, fixes
   * that variable, and solves again for the others within the remaining radius. The model therefore
   * decreases along the whole path.
   *
   * @param s the curvature to add to J'J, or null for the Gauss–Newton model
   */
  double[] solve(double radius, @Nullable ResidualCurvature s) {
    double[] d = new double[scales.length];
    double[] fixedStep = new double[d.length];
    int[] moving = free;

    augmented = s != null;
    for (double remainingRadius = radius; moving.length > 0 && remainingRadius > 0; ) {
      QuadraticSubproblem subproblem = subproblem(moving, s, fixedStep);
      double[] target = subproblem.solve(remainingRadius);
      damping = subproblem.damping();
      Vectors.addScaled(target, 1, fixedStep, target);
      int blocking = advanceTowards(target, moving, d);
      if (blocking < 0) {
        break;
      }
      fixedStep[blocking] = d[blocking];
      moving = Arrays.stream(moving).filter(j -> j != blocking).toArray();
      remainingRadius = radius * Math.sqrt(1 - Math.pow(length(fixedStep) / radius, 2));
    }
    return d;
  }

  /**
   * Returns the subproblem in the variables that still move, given the step of the fixed ones. It
   * omits S if the model would not be convex with it.
   */
  private QuadraticSubproblem subproblem(
      int[] moving, @Nullable ResidualCurvature s, double[] fixedStep) {
    double[] shifted = IncrementalQr.times(triangle, fixedStep);
    Vectors.addScaled(shifted, 1, r, shifted);
    if (s != null && augmented) {
      Optional<? extends QuadraticSubproblem> withS =
          CholeskySubproblem.isLarge(moving)
              ? CholeskySubproblem.of(triangle, moving, scales, shifted, s, fixedStep)
              : DiagonalTrustRegionSubproblem.augmented(
                  decomposition(moving), shifted, s, fixedStep);
      if (withS.isPresent()) {
        return withS.get();
      }
    }
    augmented = false;
    return CholeskySubproblem.of(triangle, moving, scales, shifted, null, fixedStep)
        .orElseGet(() -> DiagonalTrustRegionSubproblem.linear(decomposition(moving), shifted));
  }

  /** Decomposes some of the free columns. That of them all is kept for the next radius. */
  private ScaledSvd decomposition(int[] moving) {
    if (moving.length < free.length) {
      return new ScaledSvd(triangle, moving, scales);
    }
    if (freeColumns == null) {
      freeColumns = new ScaledSvd(triangle, free, scales);
    }
    return freeColumns;
  }

  /**
   * Moves d towards the target, and stops at the first bound on the way. Returns the variable of
   * that bound, or −1 if d reached the target.
   */
  private int advanceTowards(double[] target, int[] moving, double[] d) {
    int blocking = -1;
    double fraction = 1;
    double limit = 0;
    Bounds box = f.bounds().orElse(null);
    for (int j : moving) {
      double toBound =
          box == null ? target[j] : (target[j] > 0 ? box.upper(j) : box.lower(j)) - at.x()[j];
      if (Math.abs(target[j]) > Math.abs(toBound)
          && (toBound - d[j]) / (target[j] - d[j]) <= fraction) {
        fraction = (toBound - d[j]) / (target[j] - d[j]);
        blocking = j;
        limit = toBound;
      }
    }
    for (int j : moving) {
      d[j] = j == blocking ? limit : d[j] + fraction * (target[j] - d[j]);
    }
    return blocking;
  }

  /** Returns the predicted reduction ‖r‖² − ‖J d + r‖², in a form that avoids cancellation. */
  double linearReduction(double[] d) {
    double[] change = IncrementalQr.times(triangle, d);
    return -2 * Vectors.dot(change, r) - Vectors.dot(change, change);
  }

  /** Returns the trust-region norm ‖D v‖. */
  double length(double[] v) {
    double[] scaled = new double[v.length];
    Arrays.setAll(scaled, j -> scales[j] * v[j]);
    return Vectors.norm(scaled);
  }

  /** Returns μ of the last step, which is 0 if the radius did not limit the step. */
  double damping() {
    return damping;
  }

  /** Returns whether the last step used S. */
  boolean isAugmented() {
    return augmented;
  }
}
