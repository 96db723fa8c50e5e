package io.optim.leastsquares.internal.search;

import io.optim.core.internal.linear.Checkpoints;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The classical periodogram of unevenly spaced data. Its peaks are the frequencies at which a
 * sinusoid explains most of the values.
 */
final class Periodogram {
  /**
   * The number of frequencies tried for each cycle over the span. A peak is one cycle wide, so this
   * many cannot miss it.
   */
  private static final int OVERSAMPLING = 4;

  /** Limits the highest frequency, since each frequency costs a pass over the sample. */
  private static final int MAX_CYCLES = 10_000;

  /** Only this many of the highest peaks are returned. */
  private static final int MAX_PEAKS = 8;

  private Periodogram() {}

  /**
   * Returns the peaks from the highest down, each as the angle through which it turns over the span
   * of x. The search ends at the Nyquist frequency of the whole table's median gap, because evenly
   * spaced rows cannot tell a higher frequency from a lower one.
   *
   * @param thinning how many rows of the table each of these rows stands for
   */
  static double[] peaks(double[] x, double[] values, double thinning) {
    double[] sorted = Arrays.stream(x).sorted().distinct().toArray();
    double span = sorted[sorted.length - 1] - sorted[0];
    if (!(span > 0 && Double.isFinite(span))) {
      return new double[0];
    }

    double cycles =
        Math.min(
            MAX_CYCLES,
            span / medianGap(sorted) / 2 * (sorted.length > x.length / 2 ? thinning : 1));
    double step = 2 * Math.PI / OVERSAMPLING;
    double[] power =
        power(
            Arrays.stream(x).map(at -> (at - sorted[0]) / span * step).toArray(),
            values,
            (int) (OVERSAMPLING * cycles) + 2);
    return IntStream.range(1, power.length - 1)
        .filter(k -> power[k] > power[k - 1] && power[k] >= power[k + 1])
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -power[k]))
        .limit(MAX_PEAKS)
        .mapToDouble(
            k ->
                step
                    * (k
                        + (power[k + 1] - power[k - 1])
                            / (4 * power[k] - 2 * power[k - 1] - 2 * power[k + 1])))
        .toArray();
  }

  /**
   * Returns the median gap between neighbouring distinct values, or NaN if all values are equal.
   */
  static double medianGap(double[] x) {
    double[] sorted = Arrays.stream(x).sorted().distinct().toArray();
    double[] gaps =
        IntStream.range(1, sorted.length)
            .mapToDouble(i -> sorted[i] - sorted[i - 1])
            .sorted()
            .toArray();
    return gaps.length == 0 ? Double.NaN : gaps[gaps.length / 2];
  }

  /**
   * Returns |Σ v exp(i k θ)|² for each k below the count, where v is a value minus the mean and θ
   * is its angle. Going from k to k + 1 rotates each term by its θ, which needs no trigonometry.
   */
  private static double[] power(double[] angles, double[] values, int count) {
    double mean = Arrays.stream(values).average().orElse(0);
    double[] cos = Arrays.stream(angles).map(Math::cos).toArray();
    double[] sin = Arrays.stream(angles).map(Math::sin).toArray();
    double[] real = Arrays.stream(values).map(value -> value - mean).toArray();
    double[] imaginary = new double[real.length];
    double[] ones = Vectors.filled(real.length, 1);
    double[] power = new double[count];
    for (int k = 1; k < count; k++) {
      Checkpoints.before(10L * real.length);
      for (int i = 0; i < real.length; i++) {
        double rotated = real[i] * cos[i] - imaginary[i] * sin[i];
        imaginary[i] = real[i] * sin[i] + imaginary[i] * cos[i];
        real[i] = rotated;
      }
      power[k] = Math.pow(Vectors.dot(real, ones), 2) + Math.pow(Vectors.dot(imaginary, ones), 2);
    }
    return power;
  }
}
