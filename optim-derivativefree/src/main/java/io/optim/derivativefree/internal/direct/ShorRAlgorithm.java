package io.optim.derivativefree.internal.direct;

import io.optim.core.Bounds;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.convergence.VariableScaling;
import io.optim.core.internal.linear.Vectors;
import io.optim.derivativefree.internal.LocalSearch;
import io.optim.derivativefree.internal.Patience;
import io.optim.derivativefree.internal.Space;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Shor's r-algorithm, on differenced slopes. It steps along −Hg just past each crease, and shrinks
 * H along the jump y in the slope: H+ = H − (1 − 1/α²) Hyy'H / y'Hy. So the steps come to run along
 * the creases.
 */
public final class ShorRAlgorithm implements LocalSearch {
  private static final double ALPHA = 2.5;

  /** A difference must seldom straddle a crease, and so is shorter than accuracy would have it. */
  private static final double DIFFERENCE = 1e-9;

  /** A stride is past a crease once it wins less than this part of its slope. */
  private static final double STRAIGHT = 0.5;

  /** A first stride that loses so many times its slope is taken back, and cut. */
  private static final double OVERSHOOT = 2;

  private static final double CUT = 0.4;

  /** Strides lengthen while they go straight, and shorten if the first does not. */
  private static final double LONGER = 1.5;

  private static final double SHORTER = 0.85;

  private static final double LEAST_STRIDE = 1e-11;

  /** A gain counts from this part of f, or of what the search has won. */
  private static final double SLIGHT = 1e-4;

  private static final int PATIENCE = 25;

  private final Evaluator f;
  private final Bounds box;
  private final double[][] h;
  private final Patience patience;
  private final double firstValue;
  private Point here;
  private Point best;
  private double[] g;
  private double stride = 1;

  /** With first strides of about these lengths. */
  public ShorRAlgorithm(Evaluator f, Point start, double[] lengths) {
    this.f = f;
    box = Space.box(f);
    h = new double[lengths.length][lengths.length];
    IntStream.range(0, lengths.length).forEach(j -> h[j][j] = lengths[j] * lengths[j]);
    here = start;
    firstValue = start.value();
    best = start;
    patience = new Patience(f, PATIENCE, start.value());
    g = slopes();
  }

  @Override
  public Point best() {
    return best;
  }

  @Override
  public boolean step() {
    Point from = best;
    while (best == from) {
      if (patience.isSpent(
              best.value(), SLIGHT * Math.min(Math.abs(best.value()), firstValue - best.value()))
          || !walk()) {
        return best != from;
      }
      double[] next = slopes();
      double[] y = Vectors.difference(next, g);
      double[] hy = Vectors.times(h, y);
      double yhy = Vectors.dot(y, hy);
      if (yhy > 0) {
        Vectors.addOuter(-(1 - 1 / (ALPHA * ALPHA)) / yhy, hy, h);
      }
      g = next;
    }
    return true;
  }

  /** Strides along −Hg until f bends. Returns whether there was a way to go. */
  private boolean walk() {
    double[] d = Vectors.times(h, g);
    double slope = Math.sqrt(Vectors.dot(g, d));
    Vectors.scale(-1 / slope, d, d);
    for (int strides = 0;
        Vectors.isFinite(d) && stride * VariableScaling.length(f, here.x(), d) > LEAST_STRIDE; ) {
      double[] x = Space.moved(box, here.x(), stride, d);
      if (Arrays.equals(x, here.x())) {
        return strides > 0;
      }
      Point next = Space.at(f, x);
      double change = next.value() - here.value();
      if (!(change < OVERSHOOT * stride * slope) && (strides == 0 || !Double.isFinite(change))) {
        stride *= CUT;
        continue;
      }
      here = next;
      best = next.value() < best.value() ? next : best;
      strides++;
      if (change >= -STRAIGHT * stride * slope) {
        stride *= strides == 1 ? SHORTER : 1;
        return true;
      }
      stride *= strides > 1 ? LONGER : 1;
    }
    return false;
  }

  /** Forward differences. One that presses against a bound, or is not finite, counts as 0. */
  private double[] slopes() {
    double[] x = here.x();
    int[] free = IntStream.range(0, x.length).filter(j -> h[j][j] > 0).toArray();
    double[][] places = new double[free.length][];
    for (int k = 0; k < free.length; k++) {
      int j = free[k];
      double step = DIFFERENCE * VariableScaling.of(f, x, j);
      places[k] = x.clone();
      places[k][j] = box.clamp(j, x[j] + (x[j] + step <= box.upper(j) ? step : -step));
    }
    double[] values = f.values(places);
    double[] slopes = new double[x.length];
    for (int k = 0; k < free.length; k++) {
      int j = free[k];
      double slope = (values[k] - here.value()) / (places[k][j] - x[j]);
      slopes[j] =
          !Double.isFinite(slope) || x[j] == (slope > 0 ? box.lower(j) : box.upper(j)) ? 0 : slope;
    }
    return slopes;
  }
}
