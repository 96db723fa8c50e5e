package io.optim.quasinewton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.linesearch.LineSearches;
import java.util.stream.Stream;

/** The directions, methods and helpers that the tests share. */
final class DescentFixtures {
  private DescentFixtures() {}

  static Stream<Direction> variableMetrics() {
    return Stream.of(
        Directions.dfp(),
        Directions.bfgs(),
        Directions.broyden(),
        Directions.pearson2(),
        Directions.pearson3(),
        Directions.fletcher(),
        Directions.broydenFamily(0.3));
  }

  static Stream<Direction> conjugateGradients() {
    return Stream.of(
        Directions.fletcherReeves(), Directions.polakRibiere(), Directions.polakRibierePlus());
  }

  static Stream<Direction> directions() {
    return Stream.of(
            variableMetrics(),
            conjugateGradients(),
            Stream.of(
                Directions.steepestDescent(),
                Directions.newton(),
                Directions.newtonCg(),
                Directions.lbfgs(5)))
        .flatMap(s -> s);
  }

  static Stream<Optimizer> methods() {
    return Stream.concat(
        directions().map(d -> Descent.builder().direction(d).build()),
        Stream.of(
            Descent.standard(), Marquardt.builder().build(), Descent.fletcher(-1e300).build()));
  }

  static Descent.Builder exact(Direction direction, StopRule rule) {
    return Descent.builder()
        .direction(direction)
        .lineSearch(LineSearches.analytic())
        .restart(Restart.never())
        .stopWhen(rule);
  }

  static void assertMatrix(double[][] actual, double[][] expected, double tolerance) {
    assertThat(actual).hasSameDimensionsAs(expected);
    for (int i = 0; i < expected.length; i++) {
      assertThat(actual[i]).containsExactly(expected[i], within(tolerance));
    }
  }

  static double[] x(double... coordinates) {
    return coordinates;
  }
}
