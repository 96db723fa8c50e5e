package io.optim.benchmarks;

import io.optim.core.Bounds;
import io.optim.core.function.Objective;
import io.optim.core.internal.linear.Vectors;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.QRDecomposition;

/**
 * Functions of ten variables in [−5, 5], of the kinds in the BBOB suite. A seed shifts and rotates
 * each function, and the least value is always 0.
 */
enum BbobStyleFunction {
  SPHERE(z -> sum(z, (i, v) -> v * v)),
  ELLIPSOID(z -> sum(z, (i, v) -> Math.pow(1e6, i / 9.0) * v * v)),
  DISCUS(z -> sum(z, (i, v) -> (i == 0 ? 1e6 : 1) * v * v)),
  CIGAR(z -> sum(z, (i, v) -> (i == 0 ? 1 : 1e6) * v * v)),
  SECTOR(z -> Math.pow(sum(z, (i, v) -> (v > 0 ? 1e4 : 1) * v * v), 0.9)),
  STEPS(
      z ->
          sum(z, (i, v) -> Math.pow(100, i / 9.0) * Math.pow(Math.rint(2 * v) / 2, 2))
              + 1e-4 * Math.abs(z[0])),
  ROSENBROCK(
      z ->
          sum(
              z,
              (i, v) -> i == 9 ? 0 : 100 * Math.pow((v + 1) * (v + 1) - z[i + 1] - 1, 2) + v * v)),
  SHARP_RIDGE(z -> z[0] * z[0] + 100 * Math.sqrt(sum(z, (i, v) -> i == 0 ? 0 : v * v))),
  POWERS(z -> Math.sqrt(sum(z, (i, v) -> Math.pow(Math.abs(v), 2 + 4 * i / 9.0)))),
  RASTRIGIN(BbobStyleFunction::rastrigin),
  RASTRIGIN_ALONG_THE_AXES(BbobStyleFunction::rastrigin),
  ACKLEY(
      z ->
          20 * (1 - Math.exp(-Math.sqrt(sum(z, (i, v) -> v * v) / 10)))
              + Math.E
              - Math.exp(sum(z, (i, v) -> Math.cos(10 * Math.PI * v)) / 10)),
  GRIEWANK(
      z ->
          1
              + sum(z, (i, v) -> 2.5 * v * v)
              - IntStream.range(0, 10)
                  .mapToDouble(i -> Math.cos(100 * z[i] / Math.sqrt(i + 1)))
                  .reduce(1, (a, b) -> a * b)),
  SCHAFFER(z -> Math.pow(sum(z, (i, v) -> i == 9 ? 0 : schaffer(Math.hypot(v, z[i + 1]))) / 9, 2)),
  TWO_FUNNELS(
      z ->
          Math.min(sum(z, (i, v) -> v * v), 10 + 0.7 * sum(z, (i, v) -> (v - 2) * (v - 2)))
              + rastrigin(z)
              - sum(z, (i, v) -> v * v)),
  PEAKS(BbobStyleFunction::peaks);

  static final int DIMENSION = 10;
  static final Bounds BOX = Bounds.cube(DIMENSION, -5, 5);

  private static final double[][] CENTRES =
      new SplittableRandom(1)
          .longs(20)
          .mapToObj(seed -> new SplittableRandom(seed).doubles(DIMENSION, -4, 4).toArray())
          .toArray(double[][]::new);

  @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
  private final ToDoubleFunction<double[]> shape;

  private interface Summand {
    double at(int i, double value);
  }

  BbobStyleFunction(ToDoubleFunction<double[]> shape) {
    this.shape = shape;
  }

  Objective moved(int seed) {
    SplittableRandom random = new SplittableRandom(31L * name().hashCode() + seed);
    double[] centre = random.doubles(DIMENSION, -4, 4).toArray();
    double[][] normal =
        Stream.generate(
                () -> DoubleStream.generate(random::nextGaussian).limit(DIMENSION).toArray())
            .limit(DIMENSION)
            .toArray(double[][]::new);
    double[][] turn = new QRDecomposition(new Array2DRowRealMatrix(normal)).getQ().getData();
    return x ->
        shape.applyAsDouble(
            this == RASTRIGIN_ALONG_THE_AXES
                ? Vectors.difference(x, centre)
                : Vectors.times(turn, Vectors.difference(x, centre)));
  }

  private static double sum(double[] z, Summand term) {
    double sum = 0;
    for (int i = 0; i < z.length; i++) {
      sum += term.at(i, z[i]);
    }
    return sum;
  }

  private static double rastrigin(double[] z) {
    return sum(z, (i, v) -> v * v + 10 - 10 * Math.cos(2 * Math.PI * v));
  }

  private static double schaffer(double s) {
    return Math.sqrt(s) * (1 + Math.pow(Math.sin(50 * Math.pow(s, 0.2)), 2));
  }

  /** Evaluates a function of irregularly placed Gaussian wells, of which the deepest is at 0. */
  private static double peaks(double[] z) {
    double highest = 10 * Math.exp(-Vectors.dot(z, z) / 10);
    for (int k = 0; k < CENTRES.length; k++) {
      highest =
          Math.max(
              highest,
              (1.1 + 0.4 * k) * Math.exp(-Math.pow(Vectors.distance(z, CENTRES[k]), 2) / 10));
    }
    return (10 - highest) * (10 - highest);
  }
}
