package io.optim.leastsquares.internal.search;

import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The frequencies at which a sinusoid explains most of some values, at any spacing of the rows. */
final class Periodogram {
  /** A peak is a cycle wide over the span, so this many frequencies to a cycle cannot miss it. */
  private static final int OVERSAMPLING = 4;

  /** Each frequency costs a pass over the sample. */
  private static final int MAX_CYCLES = 10_000;

  private static final int MAX_PEAKS = 8;

  private Periodogram() {}

  /**
   * The peaks from the highest down, each as the angle that is turned over the span of x. They end
   * at half a cycle to the usual gap of the whole table, as evenly spaced rows cannot tell a higher
   * frequency from a lower.
   *
   * @param thinning how many rows of the table each of these stands for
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

  /** The median gap between neighbouring values; NaN if all are equal. */
  static double medianGap(double[] x) {
    double[] sorted = Arrays.stream(x).sorted().distinct().toArray();
    double[] gaps =
        IntStream.range(1, sorted.length)
            .mapToDouble(i -> sorted[i] - sorted[i - 1])
            .sorted()
            .toArray();
    return gaps.length == 0 ? Double.NaN : gaps[gaps.length / 2];
  }

  /** |Σ v exp(i k θ)|² for each k, where v is less its mean. Each term turns by its θ at a time. */
  private static double[] power(double[] angles, double[] values, int count) {
    double mean = Arrays.stream(values).average().orElse(0);
    double[] cos = Arrays.stream(angles).map(Math::cos).toArray();
    double[] sin = Arrays.stream(angles).map(Math::sin).toArray();
    double[] real = Arrays.stream(values).map(value -> value - mean).toArray();
    double[] imaginary = new double[real.length];
    double[] ones = Vectors.filled(real.length, 1);
    double[] power = new double[count];
    for (int k = 1; k < count; k++) {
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
