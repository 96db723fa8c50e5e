package io.optim.leastsquares.internal.search;

import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The rows at which some values stand out, and the frequencies at which they oscillate. The values
 * are the observations or the residuals of a fit. Locations and frequencies are drawn from these
 * features.
 */
final class DataFeatures {
  /** The probability that a peak of the periodogram is taken, given that no higher peak was. */
  private static final double PEAK_PROBABILITY = 0.5;

  /** The probability that the periodogram is ignored, and any low frequency is drawn. */
  private static final double ANY_FREQUENCY_PROBABILITY = 0.2;

  /**
   * The probability that a peak's frequency is halved, since sin² oscillates twice as fast as sin.
   */
  private static final double HALF_FREQUENCY_PROBABILITY = 0.15;

  /**
   * The largest angle, in radians over the span of the data, that is drawn without the periodogram.
   * A random draw would seldom hit a faster frequency.
   */
  private static final double MAX_UNGUIDED_ANGLE = 100;

  private final double[] values;
  private final double[] cumulative;
  private final double thinning;
  private final Map<Integer, double[]> peaks = new HashMap<>();

  /**
   * Takes the values on a sample in which each row stands for {@code thinning} rows of the table.
   */
  DataFeatures(double[] values, double thinning) {
    this.values = values;
    this.thinning = thinning;
    double median = Arrays.stream(values).sorted().toArray()[values.length / 2];
    double greatest = Vectors.maxAbs(values);
    cumulative =
        Arrays.stream(values).map(value -> Math.pow((value - median) / greatest, 2)).toArray();
    for (int i = 1; i < cumulative.length; i++) {
      cumulative[i] += cumulative[i - 1];
    }
  }

  /**
   * Draws a row. Half of the draws are uniform, and the others weight each row by its squared
   * deviation from the median.
   */
  int row(UniformVariate variate) {
    double total = cumulative[cumulative.length - 1];
    if (variate.bernoulli(0.5) || !(total > 0)) {
      return variate.index(cumulative.length);
    }
    int found = Arrays.binarySearch(cumulative, variate.uniform() * total);
    return Math.min(cumulative.length - 1, found < 0 ? -found - 1 : found);
  }

  /**
   * Draws a frequency, as the angle through which it turns over the span of an argument.
   *
   * @param key identifies the argument, so that its periodogram is computed only once
   * @param argument gives the argument's value in a row
   */
  double angle(int key, IntToDoubleFunction argument, UniformVariate variate) {
    double[] angles =
        peaks.computeIfAbsent(
            key,
            absent ->
                Periodogram.peaks(
                    IntStream.range(0, values.length).mapToDouble(argument).toArray(),
                    values,
                    thinning));
    if (angles.length == 0 || variate.bernoulli(ANY_FREQUENCY_PROBABILITY)) {
      return variate.logUniform(1, Math.min(MAX_UNGUIDED_ANGLE, Math.PI * values.length));
    }
    double multiple = variate.bernoulli(HALF_FREQUENCY_PROBABILITY) ? 0.5 : 1;
    int k = 0;
    while (k + 1 < angles.length && !variate.bernoulli(PEAK_PROBABILITY)) {
      k++;
    }
    return multiple * angles[k];
  }
}
