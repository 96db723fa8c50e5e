package io.optim.quasinewton.internal.standard;

import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;

/** A diagonal estimate D of the inverse Hessian, which learns each variable's units. */
final class DiagonalScaling {
  /** The first trial moves no variable by more than this fraction of its size. */
  private static final double FIRST_MOVE = 0.25;

  private final double[] entries;
  private final double[] sizes;
  private boolean sized;
  private boolean prepared;

  DiagonalScaling(int n) {
    entries = new double[n];
    sizes = new double[n];
  }

  double entry(int i) {
    return entries[i];
  }

  /** Makes the first guess, D_ii ∝ size_i², unless there is an estimate already. */
  void prepare(double[] x, double[] g) {
    if (prepared) {
      return;
    }
    // Sizes outlive a restart: taken afresh each time, they would never let a variable cross zero.
    if (!sized) {
      guessSizes(x, g);
      sized = Vectors.maxAbs(g) > 0;
    }
    double longest = 0;
    for (int i = 0; i < x.length; i++) {
      longest = Math.max(longest, sizes[i] * Math.abs(g[i]));
    }
    for (int i = 0; i < x.length; i++) {
      entries[i] = FIRST_MOVE * sizes[i] * (sizes[i] / Math.max(longest, Double.MIN_NORMAL));
    }
    prepared = longest > 0;
  }

  private void guessSizes(double[] x, double[] g) {
    double largest = Vectors.maxAbs(x) > 0 ? Vectors.maxAbs(x) : 1;
    Arrays.setAll(
        sizes, i -> x[i] == 0 ? Math.min(1, largest) : Math.max(Math.abs(x[i]), 1e-30 * largest));
    double trust = trustInSizes(g);
    Arrays.setAll(sizes, i -> largest * Math.pow(sizes[i] / largest, trust));
  }

  /**
   * A small coordinate may mean small units, or be small by chance. If units, its gradient is large
   * to match, and ln|g_i| falls with ln|x_i| at a slope near −1; if chance, that slope is near 0.
   * Returns twice the fitted fall, within [0, 1].
   */
  private double trustInSizes(double[] g) {
    double count = 0;
    double meanSize = 0;
    double meanGradient = 0;
    double covariance = 0;
    double variance = 0;
    for (int i = 0; i < g.length; i++) {
      if (g[i] != 0) {
        double size = Math.log(sizes[i]);
        double gradient = Math.log(Math.abs(g[i]));
        double offset = size - meanSize;
        count++;
        meanSize += offset / count;
        meanGradient += (gradient - meanGradient) / count;
        covariance += offset * (gradient - meanGradient);
        variance += offset * (size - meanSize);
      }
    }
    return variance > 0 ? Math.max(0, Math.min(1, -2 * covariance / variance)) : 0;
  }

  /** max |d_i| / size_i, where a variable's size is the largest that it has had. */
  double relativeLength(double[] x, double[] d) {
    double longest = 0;
    for (int i = 0; i < d.length; i++) {
      sizes[i] = Math.max(sizes[i], Math.abs(x[i]));
      longest = Math.max(longest, Math.abs(d[i]) / sizes[i]);
    }
    return longest;
  }

  /**
   * Takes the diagonal of the BFGS update of B = (y'Dy/s'y) D⁻¹ (Gilbert and Lemaréchal 1989), and
   * then scales D so that y'Dy = s'y, as the secant equation would have it.
   */
  void update(double[] s, double[] y, double sy) {
    double scale = weightedSquares(y, false) / sy;
    double sbs = scale * weightedSquares(s, true);
    for (int i = 0; i < s.length; i++) {
      double b = scale / entries[i];
      double next = 1 / (b * (1 - b * s[i] * s[i] / sbs) + y[i] * y[i] / sy);
      entries[i] = next > 0 && Double.isFinite(next) ? next : 1 / b;
    }
    double balance = sy / weightedSquares(y, false);
    Vectors.scale(balance, entries, entries);
    prepared = balance > 0 && Double.isFinite(balance);
  }

  void reset() {
    prepared = false;
  }

  /** v'Dv, or v'D⁻¹v. */
  private double weightedSquares(double[] v, boolean inverse) {
    double sum = 0;
    for (int i = 0; i < v.length; i++) {
      sum += inverse ? v[i] / entries[i] * v[i] : v[i] * entries[i] * v[i];
    }
    return sum;
  }
}
