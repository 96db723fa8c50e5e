package io.optim.leastsquares.internal.model;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The data of a fit. Read only.
 *
 * @param columns the model's arguments, each an array over the rows
 * @param observed y
 * @param sigmas what each residual is divided by; empty if they all count alike
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Observations(double[][] columns, double[] observed, double[] sigmas) {
  /** The number of rows. */
  public int rows() {
    return observed.length;
  }

  /** The sigma of a row; 1 if there are none. */
  public double sigma(int row) {
    return sigmas.length == 0 ? 1 : sigmas[row];
  }

  /**
   * At most so many rows, one from each stretch of the table. Their places in the stretches are
   * irregular, since an even sample would take a fast oscillation for a slow one.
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

  /** Σ ((y − ȳ)/σ)² about the weighted mean: what a constant leaves. */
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
