package io.optim.benchmarks;

import io.optim.core.function.Objective;
import io.optim.core.function.Residuals;
import io.optim.core.internal.linear.Vectors;
import io.optim.testfunctions.TestFunction;
import io.optim.testfunctions.TestFunctions;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A Moré–Garbow–Hillstrom problem from one start, presented as a black box of a given kind. It
 * remembers the point at which it returned its lowest value within the budget.
 */
final class BlackBox implements Objective {
  /** The amplitude of the ripple and the deviation of the noise, as a fraction of f. */
  private static final double ROUGHNESS = 1e-3;

  private static final int MAX_VARIABLES = 12;

  private static final double AT_THE_MINIMUM = 1e-20;

  /** The ways in which the sum of squares is made harder. */
  enum Kind {
    SMOOTH,
    FLOAT,
    RIPPLE,
    NOISE,
    KINKS
  }

  final TestFunction source;
  final double[] start;
  final Kind kind;
  private final Residuals residuals;
  private final SplittableRandom random;
  private double lowest = Double.POSITIVE_INFINITY;
  private double[] lowestPoint;
  private int calls;

  BlackBox(TestFunction source, double[] start, Kind kind, int seed) {
    this.source = source;
    this.start = start;
    this.kind = kind;
    residuals = source.residuals().orElseThrow();
    random = new SplittableRandom(seed);
    lowestPoint = start;
  }

  /**
   * Returns the problems from x0 and from 10 x0. A start is left out if it repeats the other, or is
   * already the minimum.
   */
  static List<BlackBox> all(Kind kind, int seed) {
    return TestFunctions.moreGarbowHillstrom().stream()
        .filter(f -> f.dimension() <= MAX_VARIABLES)
        .flatMap(
            f ->
                f.starts().stream()
                    .limit(Vectors.maxAbs(f.starts().get(0)) == 0 ? 1 : 2)
                    .filter(start -> f.value(start) > AT_THE_MINIMUM)
                    .map(start -> new BlackBox(f, start, kind, seed)))
        .toList();
  }

  int budget() {
    return 100 * (start.length + 1);
  }

  double[] lowestPoint() {
    return lowestPoint;
  }

  /** Returns the value without rounding, ripple or noise. */
  double clean(double[] x) {
    return kind == Kind.KINKS
        ? Arrays.stream(residuals.at(x.clone())).map(Math::abs).sum()
        : source.value(x);
  }

  @Override
  public double value(double[] x) {
    double clean = clean(x);
    double value =
        switch (kind) {
          case SMOOTH, KINKS -> clean;
          case FLOAT -> (float) clean;
          case RIPPLE -> clean * (1 + ROUGHNESS * ripple(x));
          case NOISE -> clean * (1 + ROUGHNESS * random.nextGaussian());
        };
    if (++calls <= budget() && value < lowest) {
      lowest = value;
      lowestPoint = x.clone();
    }
    return value;
  }

  /**
   * Returns the deterministic noise of Moré and Wild, a Chebyshev polynomial of an oscillation in
   * three norms of x.
   */
  private static double ripple(double[] x) {
    double wave =
        0.9
                * Math.sin(100 * Arrays.stream(x).map(Math::abs).sum())
                * Math.cos(100 * Vectors.maxAbs(x))
            + 0.1 * Math.cos(Vectors.norm(x));
    return wave * (4 * wave * wave - 3);
  }
}
