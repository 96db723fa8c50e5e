package io.optim.leastsquares;

import io.optim.core.formula.Formula;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Generates test data from a formula, and reads the figures of a fit into arrays. */
final class SyntheticData {
  private SyntheticData() {}

  static double[] even(double from, double to, int rows) {
    return IntStream.range(0, rows).mapToDouble(i -> from + (to - from) * i / (rows - 1)).toArray();
  }

  /** Returns the values of a formula in x, plus normal noise. */
  static double[] noisy(String formula, double[] x, double sigma, long seed) {
    Formula f = Formula.parse(formula, "x");
    Random random = new Random(seed);
    return Arrays.stream(x)
        .map(at -> f.value(new double[] {at}) + sigma * random.nextGaussian())
        .toArray();
  }

  static double[] values(Fit fit) {
    return fit.parameters().stream().mapToDouble(fit::value).toArray();
  }

  static double[] errors(Fit fit) {
    return fit.parameters().stream().mapToDouble(fit::error).toArray();
  }
}
