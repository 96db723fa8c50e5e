package io.optim.quasinewton.internal.standard;

import io.optim.core.Evaluator;
import io.optim.core.internal.linear.Chunks;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.jspecify.annotations.Nullable;

/**
 * The typical size of each variable. The sizes are the user's scales if there are any, and are
 * otherwise estimated from the starting point and its gradient.
 */
final class TypicalSizes {
  /**
   * A little more than the variance of ln|x_i| among random coordinates that share one unit. A
   * smaller variance is no evidence of different units.
   */
  private static final double RANDOM_LOG_VARIANCE = 1.5;

  /**
   * A random coordinate is seldom smaller than this fraction of its unit. An estimated size above 1
   * is therefore limited to the coordinate divided by this.
   */
  private static final double MIN_FRACTION_OF_SIZE = 0.01;

  /**
   * The smallest ratio of one size to the largest. Sizes further apart would overflow when they are
   * squared and multiplied.
   */
  private static final double MIN_SIZE_RATIO = 1e-30;

  private final Chunks chunks;
  private final double @Nullable [] given;
  private final double[] sizes;

  /**
   * Takes the sizes from the user's scales, or else estimates them from a point x and its gradient
   * g.
   */
  TypicalSizes(Evaluator f, Chunks chunks, double[] x, double[] g) {
    this.chunks = chunks;
    sizes = new double[x.length];
    if (f.hasScales()) {
      Arrays.setAll(sizes, f::scale);
      given = sizes.clone();
      return;
    }
    given = null;
    double maxCoordinate = Vectors.maxAbs(x);
    double largest = maxCoordinate > 0 ? maxCoordinate : 1;
    double smallest = largest;
    for (int i = 0; i < x.length; i++) {
      sizes[i] =
          x[i] == 0 ? Math.min(1, largest) : Vectors.magnitude(x[i], MIN_SIZE_RATIO * largest);
      smallest = sizes[i] < smallest ? sizes[i] : smallest;
    }
    // No variance exceeds the square of half the range, so this test can save 2n logarithms.
    boolean alike = Math.log(largest / smallest) / 2 <= Math.sqrt(RANDOM_LOG_VARIANCE);
    double weight = alike ? 0 : weightOfCoordinates(g);
    for (int i = 0; i < x.length; i++) {
      double guess = weight == 0 ? largest : largest * Math.pow(sizes[i] / largest, weight);
      sizes[i] = x[i] == 0 ? guess : Math.min(guess, Math.max(1, sizes[i] / MIN_FRACTION_OF_SIZE));
    }
  }

  /**
   * Returns a weight from 0 to 1 for the evidence that the coordinates' magnitudes reflect their
   * units. A coordinate may be small because its unit is small, or by accident. In the first case
   * its gradient is correspondingly large, so the regression of ln|g_i| on ln|x_i| has a slope near
   * −1. In the second case the slope is near 0. The weight is −2 times the slope, clamped to [0,
   * 1], and fades to 0 as the variance of ln|x_i| approaches that of random coordinates.
   */
  private double weightOfCoordinates(double[] g) {
    SimpleRegression line = new SimpleRegression();
    for (int i = 0; i < g.length; i++) {
      if (g[i] != 0) {
        line.addData(Math.log(sizes[i]), Math.log(Math.abs(g[i])));
      }
    }
    double variance = line.getXSumSquares() / line.getN();
    return variance > RANDOM_LOG_VARIANCE
        ? Math.max(0, Math.min(1, -2 * line.getSlope()))
            * Math.min(1, variance / RANDOM_LOG_VARIANCE - 1)
        : 0;
  }

  double size(int i) {
    return sizes[i];
  }

  /** Returns the user's scale for variable i, or 1 if there are no scales. */
  double givenScale(int i) {
    return given == null ? 1 : given[i];
  }

  /**
   * Returns the maximum of |d_i| / size_i, or {@code floor} if that is larger. Each size is first
   * raised to |x_i|, so that it is never below a value that the variable has had.
   */
  double maxRelativeStep(double[] x, double[] d, double floor) {
    return chunks.max((from, to) -> maxRelativeStep(x, d, floor, from, to));
  }

  private double maxRelativeStep(double[] x, double[] d, double floor, int from, int to) {
    for (int i = from; i < to; i++) {
      sizes[i] = Vectors.magnitude(x[i], sizes[i]);
    }
    return Vectors.maxRatio(d, sizes, floor, from, to);
  }
}
