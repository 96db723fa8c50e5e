package io.optim.quasinewton;

import static org.assertj.core.api.Assertions.assertThat;

import io.optim.core.Optimizer;
import io.optim.core.Result;
import io.optim.core.internal.linear.Vectors;
import io.optim.stopping.Stop;
import io.optim.testfunctions.Minimum;
import io.optim.testfunctions.TestFunction;
import io.optim.testfunctions.TestFunctions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compares the standard method on the 105 runs with the counts that were recorded for SciPy 1.17.1.
 */
class MoreGarbowHillstromTest {
  /**
   * Further values that the benchmark counts as solutions. Each is a limit at infinity or a saddle.
   */
  private static final Map<Integer, Double> OTHER_VALUES =
      Map.of(8, 17.42869333333, 15, 0.001027343048695, 18, 0.0056556499255);

  @Test
  void solvesMoreThanScipyInFewerCallsAndClaimsNothingFalse() throws IOException {
    int solved = 0;
    List<Double> logRatios = new ArrayList<>();
    for (String line :
        Files.readAllLines(Path.of("src/test/resources/mgh-scipy.csv")).subList(1, 106)) {
      String[] cells = line.split(",", -1);
      int number = Integer.parseInt(cells[0]);
      TestFunction f = TestFunctions.named("mgh-" + number);
      List<Double> values = new ArrayList<>();
      Result result =
          Descent.standard()
              .orStopWhen(Stop.evaluations(10_000))
              .minimize(
                  (x, g) -> {
                    values.add(f.valueAndGradient(x, g));
                    return values.get(values.size() - 1);
                  },
                  f.starts().get(cells[1].length() - 1));
      OptionalInt first =
          IntStream.range(0, values.size())
              .filter(k -> solves(number, f, values.get(k)))
              .findFirst();
      assertThat(first.isPresent() || !cells[1].equals("1"))
          .as("%s from its standard start", f)
          .isTrue();
      solved += first.isPresent() ? 1 : 0;
      if (first.isPresent() && !cells[3].isEmpty()) {
        logRatios.add(Math.log((first.getAsInt() + 1) / Double.parseDouble(cells[3])));
      }
      if (result.converged() && !solves(number, f, result.value())) {
        double[] g = new double[f.dimension()];
        f.valueAndGradient(result.point(), g);
        assertThat(Vectors.norm(g)).as("%s: %s", f, result).isLessThan(1e-5);
      }
    }
    assertThat(solved).isGreaterThanOrEqualTo(102);
    assertThat(Math.exp(logRatios.stream().mapToDouble(r -> r).average().orElseThrow()))
        .isLessThanOrEqualTo(0.90);
  }

  /** From a far start, Meyer's first variable is the tiny factor of a huge exponential. */
  @ParameterizedTest
  @MethodSource("io.optim.quasinewton.DescentFixtures#methods")
  void noMethodTakesATinyCoordinateForNoise(Optimizer method) {
    TestFunction meyer = TestFunctions.named("mgh-10");
    for (double[] start : meyer.starts()) {
      Result result =
          method.orStopWhen(Stop.evaluations(5000)).minimize(meyer::valueAndGradient, start);
      assertThat(!result.converged() || solves(10, meyer, result.value()))
          .as("%s", result)
          .isTrue();
    }
  }

  private static boolean solves(int number, TestFunction f, double value) {
    double atStart = f.value(f.starts().get(0));
    return Stream.concat(
            f.minima().stream().map(Minimum::value), Stream.ofNullable(OTHER_VALUES.get(number)))
        .anyMatch(
            best ->
                Math.abs(value - best)
                    <= Math.min(1e-7 * (atStart - best), 1e-5 * Math.max(1, best)));
  }
}
