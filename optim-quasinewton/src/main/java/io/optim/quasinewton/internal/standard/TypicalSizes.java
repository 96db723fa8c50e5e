package io.optim.quasinewton.internal.standard;

import io.optim.core.Evaluator;
import io.optim.core.internal.linear.Chunks;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.jspecify.annotations.Nullable;

/** How large each variable is taken to be: as the user says, or else as the start suggests. */
final class TypicalSizes {
  /** The variance of ln|x| that chance alone gives coordinates of one unit, and a little more. */
  private static final double RANDOM_LOG_VARIANCE = 1.5;

  /** A coordinate is seldom smaller than this part of its unit by chance. */
  private static final double MIN_FRACTION_OF_SIZE = 0.01;

  /** Sizes further apart would overflow when they are squared and multiplied. */
  private static final double MIN_SIZE_RATIO = 1e-30;

  private final Chunks chunks;
  private final double @Nullable [] given;
  private final double[] sizes;

  /** From the user's scales, or a guess from a point and its gradient. */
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
    // No variance exceeds the square of half the range, and this test spares 2n logarithms.
    boolean alike = Math.log(largest / smallest) / 2 <= Math.sqrt(RANDOM_LOG_VARIANCE);
    double weight = alike ? 0 : weightOfCoordinates(g);
    for (int i = 0; i < x.length; i++) {
      double guess = weight == 0 ? largest : largest * Math.pow(sizes[i] / largest, weight);
      sizes[i] = x[i] == 0 ? guess : Math.min(guess, Math.max(1, sizes[i] / MIN_FRACTION_OF_SIZE));
    }
  }

  /**
   * A small coordinate may mean small units, or be small by chance. If units, its gradient is large
   * to match, and ln|g_i| falls with ln|x_i| at a slope near −1; if chance, that slope is near 0.
   * Returns twice the fitted fall, within [0, 1], but nothing if chance explains the spread.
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

  /** The unit of variable i if every guess is dropped. */
  double givenScale(int i) {
    return given == null ? 1 : given[i];
  }

  /**
   * max |d_i| / size_i, or {@code floor} if that is more. A variable's size is the largest that it
   * has had.
   */
  double maxRelativeStep(double[] x, double[] d, double floor) {
    return chunks.max((from, to) -> maxRelativeStep(x, d, floor, from, to));
  }

  private double maxRelativeStep(double[] x, double[] d, double floor, int from, int to) {
    for (int i = from; i < to; i++) {
      sizes[i] = Vectors.magnitude(x[i], sizes[i]);
    }
    return Vectors.greatestRatio(d, sizes, floor, from, to);
  }
}
