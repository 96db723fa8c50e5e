package io.optim.core.internal.convergence;

import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Questions about f near one point that are answered by its values alone. */
public final class Neighbourhood {
  private final Evaluator f;
  private final Point at;
  private final Point scratch;
  private final double jump;
  private double noise = Double.NaN;

  private boolean metNonFinite;

  Neighbourhood(Evaluator f, Point at, Point scratch, double firstValue) {
    double scale = Math.max(Math.abs(firstValue - at.value()), Math.abs(at.value()));
    jump = firstValue > at.value() ? 1e-3 * scale : Double.POSITIVE_INFINITY;
    this.f = f;
    this.at = at;
    this.scratch = scratch;
  }

  /** A change in f that may be rounding: a few times what the last digits of x do to it. */
  public double noise() {
    if (Double.isNaN(noise)) {
      double largest = 2 * Math.ulp(at.value());
      double[] jitter = new double[f.dimension()];
      for (int k = 0; k < 6; k++) {
        long offset = (long) k * jitter.length;
        Arrays.setAll(
            jitter, i -> LocalModel.isFree(f, at, i) ? Sizes.irregular(offset + i) * at.x()[i] : 0);
        double t = Math.scalb(1e-15, 2 * k);
        double change =
            Math.abs(change(t, jitter) - (k == 0 ? 0 : t * Vectors.dot(at.gradient(), jitter)));
        // A change on the scale of the whole fall so far is a jump of f, not its rounding.
        largest = change < jump ? Math.max(largest, change) : largest;
      }
      noise = 4 * largest;
    }
    return noise;
  }

  /**
   * The first of p, p/4, p/16, ... that lowers f beyond doubt, given the decrease expected of p.
   */
  Optional<double[]> backtrack(double[] p, double expected) {
    double length = Sizes.coarseLength(f, at.x(), p);
    for (double t = Math.min(1, 10 / length);
        2 * t * expected > noise() && t * Sizes.relativeLength(f, at.x(), p) > Vectors.EPSILON;
        t /= 4) {
      if (change(t, p) < -noise()) {
        return Optional.of(scaled(t, p));
      }
    }
    return Optional.empty();
  }

  /**
   * Whether a short Newton step p belongs to a parabola that f follows, or far out exceeds. A kink
   * would fall short of it. If so, f is smooth, and only its rounding hides the gain: as 1 − cos x
   * does, near 0.
   */
  boolean followsParabola(double[] p, double expected) {
    double length = Sizes.coarseLength(f, at.x(), p);
    if (length > 1e-4 && change(1, p) == 0) {
      // f cannot see this step, so a start this close to zero gave no true sizes.
      length = Math.min(length, Vectors.maxAbs(p));
    }
    for (double t = 10; length <= 1e-4 && t <= 1e9 && t * length < 0.1; t *= 10) {
      double ratio = Math.max(change(t, p), change(-t, p)) / (t * t * expected);
      if (ratio > 0.7 && (ratio < 1.5 || (t >= 1000 && Double.isFinite(ratio)))) {
        return true;
      }
    }
    return false;
  }

  /**
   * The best step along ±v that lowers f beyond doubt, among lengths relative to the variables'
   * sizes.
   */
  Optional<double[]> probe(double[] v, double... lengths) {
    double unit = 1 / Sizes.coarseLength(f, at.x(), v);

    return best(
        v,
        Arrays.stream(lengths).flatMap(length -> DoubleStream.of(length * unit, -length * unit)));
  }

  /** The best step that lowers f beyond doubt by giving variable i another order of magnitude. */
  Optional<double[]> scanMagnitudes(int i) {
    double[] axis = new double[f.dimension()];
    axis[i] = at.x()[i];
    if (Math.abs(axis[i]) < 1e-6 * Sizes.coarse(f, at.x(), i)) {
      return Optional.empty();
    }
    // The factors run from 4096 down to 1e-12, more finely near 1.
    return best(
        axis,
        IntStream.rangeClosed(-40, 12)
            .filter(k -> k != 0 && (Math.abs(k) < 8 || k % 2 == 0))
            .mapToDouble(k -> Math.scalb(1.0, k) - 1));
  }

  private Optional<double[]> best(double[] v, DoubleStream steps) {
    double bestStep = 0;
    double bestChange = 0;
    for (double t : steps.filter(Double::isFinite).toArray()) {
      double change = change(t, v);
      if (change < bestChange) {
        bestChange = change;
        bestStep = t;
      }
    }
    return bestChange < 0 && bestChange < -2 * noise()
        ? Optional.of(scaled(bestStep, v))
        : Optional.empty();
  }

  /** A direction that moves every free variable. */
  double[] irregularDirection() {
    double[] v = new double[f.dimension()];
    Arrays.setAll(
        v, i -> LocalModel.isFree(f, at, i) ? Sizes.irregular(i) * Sizes.coarse(f, at.x(), i) : 0);
    return v;
  }

  /** Whether f has the very same value a little way off on both sides. */
  boolean isLevel() {
    double[] v = irregularDirection();
    return change(1e-3, v) == 0 && change(-1e-3, v) == 0;
  }

  boolean metNonFinite() {
    return metNonFinite;
  }

  private double change(double t, double[] v) {
    scratch.moveTo(at, t, v);
    metNonFinite |= !Double.isFinite(scratch.value());
    return scratch.value() - at.value();
  }

  private static double[] scaled(double t, double[] v) {
    double[] step = new double[v.length];
    Vectors.scale(t, v, step);
    return step;
  }
}
