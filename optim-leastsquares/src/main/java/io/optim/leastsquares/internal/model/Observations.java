package io.optim.leastsquares.internal.model;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The data of a fit. The arrays are shared, and must not be changed.
 *
 * @param columns the model's arguments, each an array over the rows
 * @param observed the values that the model is fitted to
 * @param sigmas the divisor of each residual, or an empty array if all rows have equal weight
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Observations(double[][] columns, double[] observed, double[] sigmas) {
  /** Returns the number of rows. */
  public int rows() {
    return observed.length;
  }

  /** Returns the sigma of a row, which is 1 if the data have no sigmas. */
  public double sigma(int row) {
    return sigmas.length == 0 ? 1 : sigmas[row];
  }

  /**
   * Returns a stratified sample of at most {@code maxRows} rows, one from each equal range of rows.
   * The position within each range is pseudorandom with a fixed seed, because evenly spaced rows
   * would alias a fast oscillation to a slow one.
   */
  public Observations sample(int maxRows) {
    if (rows() <= maxRows) {
      return this;
    }
    SplittableRandom random = new SplittableRandom(0);
    int[] chosen =
        IntStream.range(0, maxRows)
            .map(
                k ->
                    (int) random.nextLong((long) k * rows() / maxRows, (k + 1L) * rows() / maxRows))
            .toArray();
    UnaryOperator<double[]> pick =
        all -> all.length == 0 ? all : Arrays.stream(chosen).mapToDouble(i -> all[i]).toArray();
    return new Observations(
        Arrays.stream(columns).map(pick).toArray(double[][]::new),
        pick.apply(observed),
        pick.apply(sigmas));
  }

  /**
   * Returns Σ ((y − ȳ)/σ)², where ȳ is the weighted mean. This is the cost of the best constant.
   */
  public double totalSumOfSquares() {
    double weights = 0;
    double sum = 0;
    for (int i = 0; i < observed.length; i++) {
      double weight = sigmas.length == 0 ? 1 : Math.pow(sigmas[0] / sigmas[i], 2);
      weights += weight;
      sum += weight * (observed[i] - observed[0]);
    }
    double mean = observed[0] + sum / weights;
    double squares = 0;
    for (int i = 0; i < observed.length; i++) {
      double deviation = (observed[i] - mean) / sigma(i);
      squares += deviation * deviation;
    }
    return squares;
  }
}
