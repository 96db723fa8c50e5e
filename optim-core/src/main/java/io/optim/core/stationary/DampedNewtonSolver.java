package io.optim.core.stationary;

import io.optim.core.Bounds;
import io.optim.core.internal.linear.Vectors;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * Solves ∇f = 0 within a box by Newton's method, with backtracking on ‖∇f‖. It converges to saddles
 * and maxima as readily as to minima. It works in ordinary arithmetic and proves nothing.
 */
record DampedNewtonSolver(ObjectiveDerivatives derivatives, Bounds box) {
  /** A start is abandoned after this many Newton steps. */
  private static final int MAX_STEPS = 200;

  /**
   * The iteration ends at a step below this fraction of the scale, which changes only two digits of
   * x.
   */
  private static final double NEGLIGIBLE_STEP = 1e-14;

  /** A point is accepted only if its Newton step is below this fraction of its scale. */
  private static final double STEP_TOLERANCE = 1e-7;

  /** A gradient that has fallen to this fraction of its initial norm counts as zero. */
  private static final double GRADIENT_REDUCTION = 1e-10;

  /**
   * Points within this fraction of their scale are one point. It is well above the step tolerance.
   */
  private static final double COINCIDENCE_TOLERANCE = 1e-5;

  /** Backtracking gives up at this fraction of the Newton step, which is after ten trials. */
  private static final double MIN_DAMPING = 1e-3;

  /**
   * Returns the stationary point to which the iteration converges from a start, if it converges.
   */
  Optional<double[]> from(double[] start) {
    double[] x = start;
    double[] g = derivatives.gradient(x);
    double initialNorm = Vectors.norm(g);
    for (int k = 0; k < MAX_STEPS && Vectors.isFinite(g); k++) {
      double[][] hessian = derivatives.hessian(x);
      if (!Vectors.isFinite(hessian)) {
        return Optional.empty();
      }
      // The pseudo-inverse gives the shortest step where the Hessian is singular.
      RealMatrix matrix = new Array2DRowRealMatrix(hessian, false);
      RealVector step =
          new SingularValueDecomposition(matrix).getSolver().solve(new ArrayRealVector(g));
      double norm = Vectors.norm(g);
      Optional<double[]> next =
          isShort(step, x, NEGLIGIBLE_STEP) ? Optional.empty() : damped(x, step, norm);
      if (next.isEmpty()) {
        // A short step means nothing if the gradient lies mostly in the Hessian's null space.
        boolean isConsistent =
            matrix.operate(step).getNorm() >= norm / 2 || norm <= GRADIENT_REDUCTION * initialNorm;
        return isConsistent
                && isShort(step, x, STEP_TOLERANCE)
                && Double.isFinite(derivatives.f().value(x.clone()))
            ? Optional.of(x)
            : Optional.empty();
      }
      x = next.get();
      g = derivatives.gradient(x);
    }
    return Optional.empty();
  }

  boolean coincide(double[] a, double[] b) {
    return isShort(
        new ArrayRealVector(a).subtract(new ArrayRealVector(b)), a, COINCIDENCE_TOLERANCE);
  }

  /**
   * Halves the step, projected onto the box, until the gradient's norm falls below {@code norm}.
   */
  private Optional<double[]> damped(double[] x, RealVector step, double norm) {
    return DoubleStream.iterate(1, t -> t > MIN_DAMPING, t -> t / 2)
        .mapToObj(
            t ->
                IntStream.range(0, x.length)
                    .mapToDouble(i -> box.clamp(i, x[i] - t * step.getEntry(i)))
                    .toArray())
        .filter(
            trial -> Vectors.isFinite(trial) && Vectors.norm(derivatives.gradient(trial)) < norm)
        .findFirst();
  }

  private boolean isShort(RealVector step, double[] x, double fraction) {
    return IntStream.range(0, step.getDimension())
        .allMatch(i -> Math.abs(step.getEntry(i)) <= fraction * scale(x, i));
  }

  /**
   * Returns the scale of variable i at x, which is max(|x_i|, 1) but at most the width of the box.
   */
  double scale(double[] x, int i) {
    return Math.min(box.upper(i) - box.lower(i), Vectors.magnitude(x[i], 1));
  }
}
