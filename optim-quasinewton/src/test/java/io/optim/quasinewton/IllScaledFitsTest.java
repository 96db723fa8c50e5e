package io.optim.quasinewton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.optim.core.Result;
import io.optim.core.formula.Formula;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Data are the model at known parameters plus noise that is orthogonal to the model's Jacobian
 * there. So those parameters are the least-squares fit, and the noise's squared length its value.
 */
class IllScaledFitsTest {
  private static final int POINTS = 30;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          b1(1 - exp(-b2 t)) # 800 # 240 5.5e-4 # 2000 1e-4
          b1 exp(-b2 t) + b3 # 2e7 # 1e4 2e-7 30 # 1e3 1e-6 1
          b1 exp(-b2 t) + b3 # 2e7 # 1e4 2e-7 30 # 1 1 1
          b1 exp(-b2 t) + b3 exp(-b4 t) # 5e3 # 5e3 4e-3 80 2e-4 # 1e3 1e-2 500 1e-3
          b1 exp(b2/(t + b3)) # 125 # 5.6e-3 6181 345 # 2e-2 4000 250
          b1/(1 + exp(b2 - b3 t)) # 1e5 # 700 5 1e-4 # 100 1 1e-5
          b1 t/(b2 + t) # 2e-6 # 1e4 3e-7 # 1e3 1e-7
          b1/(1 + b2 t + b3 t^2) # 8e3 # 9e3 1e-3 1e-7 # 1e3 1e-2 1e-6
          (b1 + b2 t + b3 t^2)/(1 + b4 t + b5 t^2) # 400 # 1.7 -0.14 2.6e-3 -1.7e-3 2.2e-5 # 2 -0.1 3e-3 -1e-3 1e-5
          (b1 + b2 t + b3 t^2 + b4 t^3)/(1 + b5 t + b6 t^2 + b7 t^3) # 850 # 1.08 -0.123 4.09e-3 -1.43e-6 -5.76e-3 2.41e-4 -1.23e-7 # 10 -1 0.05 -1e-5 -0.05 1e-3 -1e-6
          """)
  void reachesTheLeastSumOfSquaresToSixDigits(
      String text, double span, String truth, String start) {
    Formula model = Formula.parse(text);
    double[] best = numbers(truth);
    int n = best.length;
    double[] y = new double[POINTS];
    RealMatrix jacobian = new Array2DRowRealMatrix(POINTS, n);
    for (int i = 0; i < POINTS; i++) {
      double[] partials = new double[n + 1];
      y[i] = model.valueAndGradient(at(best, i, span), partials);
      jacobian.setRow(i, IntStream.range(0, n).mapToDouble(j -> partials[j] * best[j]).toArray());
    }
    RealVector raw =
        new ArrayRealVector(new Random(1).doubles(POINTS, -1e-3, 1e-3).toArray())
            .mapMultiply(Vectors.maxAbs(y));
    RealVector noise =
        raw.subtract(jacobian.operate(new QRDecomposition(jacobian).getSolver().solve(raw)));
    DifferentiableObjective squares =
        (b, g) -> {
          double sum = 0;
          double[] partials = new double[n + 1];
          for (int i = 0; i < POINTS; i++) {
            double r = model.valueAndGradient(at(b, i, span), partials) - y[i] - noise.getEntry(i);
            sum += r * r;
            Vectors.addScaled(g, 2 * r, partials, g);
          }
          return sum;
        };
    for (Objective f : List.of(squares, (Objective) squares::value)) {
      Result result = Descent.standard().minimize(f, numbers(start));
      assertThat(result.value())
          .as("%s", result)
          .isCloseTo(noise.dotProduct(noise), withinPercentage(1e-4));
      assertThat(result.converged()).as("%s", result).isTrue();
    }
  }

  private static double[] at(double[] parameters, int i, double span) {
    return DoubleStream.concat(Arrays.stream(parameters), DoubleStream.of(span * (i + 1) / POINTS))
        .toArray();
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }
}
