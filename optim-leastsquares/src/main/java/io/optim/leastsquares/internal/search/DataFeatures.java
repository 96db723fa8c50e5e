package io.optim.leastsquares.internal.search;

import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** What is left to explain in the data: where it stands out, and at which frequencies. */
final class DataFeatures {
  /** Each peak of the periodogram is taken with this probability if no higher one was. */
  private static final double PEAK_PROBABILITY = 0.5;

  /**
   * How often a frequency is not a peak's but any low one, and how often half a peak's: for sin².
   */
  private static final double ANY_FREQUENCY_PROBABILITY = 0.2;

  private static final double HALF_FREQUENCY_PROBABILITY = 0.15;

  /** A frequency drawn blindly turns at most so far over the data; faster ones are seldom hit. */
  private static final double MAX_UNGUIDED_ANGLE = 100;

  private final double[] values;
  private final double[] cumulative;
  private final double thinning;
  private final Map<Integer, double[]> peaks = new HashMap<>();

  /** From residuals on a sample, in which each row stands for so many. */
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

  /** Any row or, as often, one that is drawn by how far it stands out. */
  int row(UniformVariate variate) {
    double total = cumulative[cumulative.length - 1];
    if (variate.bernoulli(0.5) || !(total > 0)) {
      return variate.index(cumulative.length);
    }
    int found = Arrays.binarySearch(cumulative, variate.uniform() * total);
    return Math.min(cumulative.length - 1, found < 0 ? -found - 1 : found);
  }

  /** An angle to turn through over the span of an argument, which is known by its key. */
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
