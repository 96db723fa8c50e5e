package io.optim.core.internal.difference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DifferenceJacobianTest {
  private static final int ROWS = 21;

  /** A peak of the given width at m, on an offset c, with noise of the given size. */
  @ParameterizedTest
  @CsvSource({
    "5, 1, 1, 0, 1e-8",
    // The last place of m is 2e-7 of the width, which leaves a difference two thirds of those
    // digits.
    "1.7e9, 1, 1, 0, 1e-4",
    "5e-9, 1e-9, 1e-17, 0, 1e-8",
    "0, 1e6, 0, 0, 1e-8",
    "5, 1, 1, 1e-7, 1e-3"
  })
  void findsItsOwnStep(double m, double width, double c, double noise, double tolerance) {
    double[] t = IntStream.range(0, ROWS).mapToDouble(i -> m + width * (i - 10) / 4).toArray();
    Random random = new Random(1);
    UnaryOperator<double[]> peak =
        p ->
            Arrays.stream(t)
                .map(
                    x ->
                        Math.exp(-Math.pow((x - p[0]) / width, 2))
                            + p[1]
                            + noise * random.nextGaussian())
                .toArray();
    double[] x = {m, c};
    double[][] columns = new double[2][ROWS];
    new DifferenceJacobian(
            points -> Arrays.stream(points).map(peak).toArray(double[][]::new),
            j -> Double.NEGATIVE_INFINITY,
            j -> Double.POSITIVE_INFINITY,
            2,
            j -> Vectors.typicalSize(x[j]))
        .central(x, peak.apply(x), columns);
    for (int i = 0; i < ROWS; i++) {
      double z = (t[i] - m) / width;
      assertThat(columns[0][i] * width).isCloseTo(2 * z * Math.exp(-z * z), within(tolerance));
      assertThat(columns[1][i]).isCloseTo(1, within(tolerance));
    }
  }
}
