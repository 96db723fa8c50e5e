package io.optim.core.internal.difference;

import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/**
 * The central second differences |f(x + td) − 2f(x) + f(x − td)| at t = 1 and t = 1/8, which tell a
 * kink from a smooth bend. They shrink as t² where f is smooth, and as t at a kink. The callers
 * differ in how they allow for rounding, since one needs evidence of a kink and the other evidence
 * of smoothness.
 *
 * @param wide the difference at t = 1
 * @param narrow the difference at t = 1/8
 */
public record SecondDifferences(double wide, double narrow) {
  /** The ratio of the wide step to the narrow one. */
  public static final double STEP_RATIO = 8;

  /**
   * Returns the four points to evaluate, given the point x + td as a function of t. The wide pair
   * comes first.
   */
  public static double[][] stencil(DoubleFunction<double[]> line) {
    return DoubleStream.of(1, -1, 1 / STEP_RATIO, -1 / STEP_RATIO)
        .mapToObj(line)
        .toArray(double[][]::new);
  }

  /** Returns the differences, given f(x) and the values at the points of {@link #stencil}. */
  public static SecondDifferences of(double centre, double[] values) {
    return new SecondDifferences(
        Math.abs(values[0] + values[1] - 2 * centre), Math.abs(values[2] + values[3] - 2 * centre));
  }

  /**
   * Returns the narrow difference that shrinking as t^1.5 would give. A larger one indicates a
   * kink, and a smaller one a smooth function.
   */
  public double kinkThreshold() {
    return wide / (STEP_RATIO * Math.sqrt(STEP_RATIO));
  }
}
