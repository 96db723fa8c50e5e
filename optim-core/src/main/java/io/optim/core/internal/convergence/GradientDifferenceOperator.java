package io.optim.core.internal.convergence;

import io.optim.core.Bounds;
import io.optim.core.Point;
import io.optim.core.internal.difference.DifferenceHessian;
import io.optim.core.internal.difference.StencilEvaluator;
import io.optim.core.internal.linear.Vectors;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Hessian-vector products by finite differences of the gradient, Bv ≈ (g(x + hv) − g(x)) / h. Each
 * product costs one gradient.
 */
final class GradientDifferenceOperator implements HessianOperator {
  /**
   * The relative step if the function gives its gradient. It is a little above √ε, where the
   * truncation and rounding errors of a forward difference balance.
   */
  private static final double EXACT_GRADIENT_STEP = 1e-7;

  /**
   * The longest relative step. With a differenced gradient the step is chosen to raise f well above
   * its noise, and this limit keeps it local.
   */
  private static final double MAX_STEP = 0.1;

  /** The relative step with a differenced gradient, if there is no estimate of v'Bv: about ε^¼. */
  private static final double DEFAULT_STEP = 1e-4;

  private final CandidatePoint candidate;

  /** The point at which products are taken: the candidate, or a point just inside the bounds. */
  private Point base;

  /** The relative distance by which the base has been moved away from the bounds. */
  private double margin;

  GradientDifferenceOperator(CandidatePoint candidate) {
    this.candidate = candidate;
    base = candidate.at;
  }

  /** Writes the Hessian in the free variables, by differences of the function's own gradient. */
  static void writeHessian(CandidatePoint candidate, double[][] hessian) {
    double[] x = candidate.at.x();
    Optional<Bounds> box = candidate.f.bounds();
    StencilEvaluator free =
        new StencilEvaluator(
            candidate.f::values,
            i ->
                candidate.isFree(i)
                    ? box.map(b -> b.lower(i)).orElse(Double.NEGATIVE_INFINITY)
                    : x[i],
            i ->
                candidate.isFree(i)
                    ? box.map(b -> b.upper(i)).orElse(Double.POSITIVE_INFINITY)
                    : x[i]);
    UnaryOperator<double[]> gradientAt =
        moved -> {
          candidate.scratch.moveTo(moved);
          return gradientOrNan(candidate.scratch);
        };
    DifferenceHessian.fromGradients(
        free, gradientAt, x, candidate.at.gradient(), candidate.f::scale, hessian);
  }

  @Override
  public void multiply(double[] v, double expected, double[] out) {
    double length = candidate.length(v);
    double significantStep = Math.sqrt(2 * candidate.noise.significantRise() / expected) * length;
    double relativeStep =
        candidate.f.hasGradient()
            ? EXACT_GRADIENT_STEP
            : significantStep > 0 ? Math.min(significantStep, MAX_STEP) : DEFAULT_STEP;
    double h = relativeStep / length;
    if (relativeStep > margin && !candidate.allows(h, v)) {
      moveInside(relativeStep);
    }
    candidate.scratch.moveTo(base, h, v);
    double[] there = gradientOrNan(candidate.scratch);
    double[] here = gradientOrNan(base);
    candidate.chunks.forEach(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            out[i] = (there[i] - here[i]) / h;
          }
        });
    candidate.zeroFixed(out);
  }

  /** Moves the base away from nearby bounds, so that a step of the given length fits both ways. */
  private void moveInside(double relativeStep) {
    double[] inwards = new double[candidate.dimension()];
    for (int i = 0; i < inwards.length; i++) {
      double step = candidate.isFree(i) ? relativeStep * candidate.size(i) : 0;
      inwards[i] = (candidate.allows(i, step) ? step : 0) - (candidate.allows(i, -step) ? step : 0);
    }
    base = candidate.f.newPoint();
    base.moveTo(candidate.at, 1, inwards);
    margin = relativeStep;
  }

  private static double[] gradientOrNan(Point at) {
    return Double.isFinite(at.value()) ? at.gradient() : Vectors.filled(at.x().length, Double.NaN);
  }
}
