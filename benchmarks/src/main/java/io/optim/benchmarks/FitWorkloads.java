package io.optim.benchmarks;

import io.optim.core.internal.linear.Vectors;
import io.optim.leastsquares.Fit;
import io.optim.leastsquares.FitBuilder;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.fitting.leastsquares.MultivariateJacobianFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.util.Pair;

/**
 * The timed work of whole fits from one start. Optim is given a formula, and Commons Math a
 * handwritten Jacobian.
 */
final class FitWorkloads {
  private static final double[] DECAY_START = {3, 0.7, 0.5};
  private static final double[] PEAK_START = {3, 4.4, 1.2, 0.5};

  private FitWorkloads() {}

  private static double[] places(int rows) {
    return IntStream.range(0, rows).mapToDouble(i -> 10.0 * i / rows).toArray();
  }

  private static double[] observed(boolean decay, double[] x) {
    SplittableRandom random = new SplittableRandom(1);
    return Arrays.stream(x)
        .map(
            at ->
                5 * Math.exp(decay ? -0.4 * at : -(at - 4) * (at - 4) / 1.28)
                    + random.nextGaussian(1, 0.05))
        .toArray();
  }

  /**
   * Returns Optim's fit, which includes parsing the formula, copying the data and computing the
   * standard errors.
   */
  static Supplier<double[]> ours(String model, int rows) {
    boolean decay = model.equals("decay");
    double[] x = places(rows);
    double[] y = observed(decay, x);
    double[] start = decay ? DECAY_START : PEAK_START;
    return () -> {
      FitBuilder builder =
          Fit.model(decay ? "a*exp(-b*x) + c" : "a*exp(-(x - b)^2/(2*c^2)) + d")
              .column("x", x)
              .observed(y);
      IntStream.range(0, start.length)
          .forEach(j -> builder.start("abcd".substring(j, j + 1), start[j]));
      Fit fit = builder.solve();
      return fit.parameters().stream().mapToDouble(fit::value).toArray();
    };
  }

  /** Returns Commons Math's fit, with its default tolerances and without standard errors. */
  static Supplier<double[]> commonsMath(String model, int rows) {
    boolean decay = model.equals("decay");
    double[] x = places(rows);
    double[] y = observed(decay, x);
    MultivariateJacobianFunction byHand =
        point -> {
          double[] p = point.toArray();
          double[] values = new double[rows];
          double[][] jacobian = new double[rows][];
          for (int i = 0; i < rows; i++) {
            double z = decay ? 0 : (x[i] - p[1]) / p[2];
            double e = Math.exp(decay ? -p[1] * x[i] : -z * z / 2);
            values[i] = p[0] * e + p[p.length - 1];
            jacobian[i] =
                decay
                    ? new double[] {e, -p[0] * x[i] * e, 1}
                    : new double[] {e, p[0] * e * z / p[2], p[0] * e * z * z / p[2], 1};
          }
          return new Pair<>(
              new ArrayRealVector(values, false), new Array2DRowRealMatrix(jacobian, false));
        };
    return () ->
        new LevenbergMarquardtOptimizer()
            .optimize(
                new LeastSquaresBuilder()
                    .start(decay ? DECAY_START : PEAK_START)
                    .model(byHand)
                    .target(y)
                    .maxEvaluations(1000)
                    .maxIterations(1000)
                    .build())
            .getPoint()
            .toArray();
  }

  /**
   * Returns the work with a name such as optim-fit-peak, after checking that both libraries find
   * the same fit.
   */
  static LongSupplier named(String name, int rows) {
    String model = name.substring(name.lastIndexOf('-') + 1);
    Supplier<double[]> ours = ours(model, rows);
    Supplier<double[]> theirs = commonsMath(model, rows);
    Benchmarks.require(
        Vectors.distance(ours.get(), theirs.get()) < 1e-6, "the same fit as the peer's");
    Supplier<double[]> chosen = name.startsWith("optim") ? ours : theirs;
    return () -> chosen.get().length > 0 ? 1 : 0;
  }
}
