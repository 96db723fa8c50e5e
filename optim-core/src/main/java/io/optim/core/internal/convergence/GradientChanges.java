package io.optim.core.internal.convergence;

import io.optim.core.Bounds;
import io.optim.core.Point;
import io.optim.core.internal.difference.DifferenceHessian;
import io.optim.core.internal.difference.Probes;
import io.optim.core.internal.linear.Vectors;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Curvature from changes in the gradient: Bv = (g(x + hv) − g(x)) / h, one gradient a product. */
final class GradientChanges implements HessianOperator {
  /** The step with an exact gradient, as a part of the sizes: a little above √ε. */
  private static final double EXACT_STEP = 1e-7;

  /** With a differenced gradient the step makes a clear rise in f, but is no longer than this. */
  private static final double LONGEST = 0.1;

  /** The step if the rise is not known. */
  private static final double USUAL = 1e-4;

  private final CandidatePoint site;

  /** Where products are taken: the site, or a point just far enough inside the bounds. */
  private Point base;

  private double room;

  GradientChanges(CandidatePoint site) {
    this.site = site;
    base = site.at;
  }

  /** The Hessian in the free variables, from the function's own gradients. */
  static void writeHessian(CandidatePoint site, double[][] hessian) {
    double[] x = site.at.x();
    Optional<Bounds> box = site.f.bounds();
    Probes free =
        new Probes(
            site.f::values,
            i -> site.isFree(i) ? box.map(b -> b.lower(i)).orElse(Double.NEGATIVE_INFINITY) : x[i],
            i -> site.isFree(i) ? box.map(b -> b.upper(i)).orElse(Double.POSITIVE_INFINITY) : x[i]);
    UnaryOperator<double[]> gradientAt =
        moved -> {
          site.scratch.moveTo(moved);
          return gradientOrNan(site.scratch);
        };
    DifferenceHessian.fromGradients(
        free, gradientAt, x, site.at.gradient(), site.f::scale, hessian);
  }

  @Override
  public void multiply(double[] v, double expected, double[] out) {
    double length = site.length(v);
    double clear = Math.sqrt(2 * site.noise.clearRise() / expected) * length;
    double part = site.f.hasGradient() ? EXACT_STEP : clear > 0 ? Math.min(clear, LONGEST) : USUAL;
    double h = part / length;
    if (part > room && !site.allows(h, v)) {
      makeRoom(part);
    }
    site.scratch.moveTo(base, h, v);
    double[] there = gradientOrNan(site.scratch);
    double[] here = gradientOrNan(base);
    site.chunks.forEach(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            out[i] = (there[i] - here[i]) / h;
          }
        });
    site.keepFree(out);
  }

  private void makeRoom(double part) {
    double[] inwards = new double[site.dimension()];
    for (int i = 0; i < inwards.length; i++) {
      double step = site.isFree(i) ? part * site.size(i) : 0;
      inwards[i] = (site.allows(i, step) ? step : 0) - (site.allows(i, -step) ? step : 0);
    }
    base = site.f.newPoint();
    base.moveTo(site.at, 1, inwards);
    room = part;
  }

  private static double[] gradientOrNan(Point at) {
    return Double.isFinite(at.value()) ? at.gradient() : Vectors.filled(at.x().length, Double.NaN);
  }
}
