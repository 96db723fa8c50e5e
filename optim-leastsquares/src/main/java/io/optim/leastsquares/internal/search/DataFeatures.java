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
  private static final double NEXT_PEAK = 0.5;

  /**
   * How often a frequency is not a peak's but any low one, and how often half a peak's: for sin².
   */
  private static final double ANY_FREQUENCY = 0.2;

  private static final double HALF_FREQUENCY = 0.15;

  /** A frequency drawn blindly turns at most so far over the data; faster ones are seldom hit. */
  private static final double MOST_BLIND_ANGLE = 100;

  private final double[] unexplained;
  private final double[] cumulative;
  private final double thinning;
  private final Map<Integer, double[]> peaks = new HashMap<>();

  /** From residuals on a sample, in which each row stands for so many. */
  DataFeatures(double[] unexplained, double thinning) {
    this.unexplained = unexplained;
    this.thinning = thinning;
    double median = Arrays.stream(unexplained).sorted().toArray()[unexplained.length / 2];
    double greatest = Vectors.maxAbs(unexplained);
    cumulative =
        Arrays.stream(unexplained).map(value -> Math.pow((value - median) / greatest, 2)).toArray();
    for (int i = 1; i < cumulative.length; i++) {
      cumulative[i] += cumulative[i - 1];
    }
  }

  /** Any row or, as often, one that is drawn by how far it stands out. */
  int row(UniformVariate chance) {
    double total = cumulative[cumulative.length - 1];
    if (chance.of(0.5) || !(total > 0)) {
      return chance.below(cumulative.length);
    }
    int found = Arrays.binarySearch(cumulative, chance.uniform() * total);
    return Math.min(cumulative.length - 1, found < 0 ? -found - 1 : found);
  }

  /** An angle to turn through over the span of an argument, which is known by its key. */
  double turn(int key, IntToDoubleFunction argument, UniformVariate chance) {
    double[] angles =
        peaks.computeIfAbsent(
            key,
            absent ->
                Periodogram.peaks(
                    IntStream.range(0, unexplained.length).mapToDouble(argument).toArray(),
                    unexplained,
                    thinning));
    if (angles.length == 0 || chance.of(ANY_FREQUENCY)) {
      return chance.between(1, Math.min(MOST_BLIND_ANGLE, Math.PI * unexplained.length));
    }
    double part = chance.of(HALF_FREQUENCY) ? 0.5 : 1;
    int k = 0;
    while (k + 1 < angles.length && !chance.of(NEXT_PEAK)) {
      k++;
    }
    return part * angles[k];
  }
}
