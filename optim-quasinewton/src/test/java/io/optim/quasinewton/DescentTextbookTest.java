package io.optim.quasinewton;

import static io.optim.quasinewton.DescentFixtures.assertMatrix;
import static io.optim.quasinewton.DescentFixtures.exact;
import static io.optim.quasinewton.DescentFixtures.x;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.optim.core.Details;
import io.optim.core.Iteration;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.StopRule;
import io.optim.core.Trace;
import io.optim.core.internal.linear.Vectors;
import io.optim.linesearch.LineSearch;
import io.optim.linesearch.LineSearches;
import io.optim.stopping.Stop;
import io.optim.testfunctions.TestFunction;
import io.optim.testfunctions.TestFunctions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Tests coursework problems whose answers were computed independently. */
class DescentTextbookTest {
  private static final TestFunction QUADRATIC = TestFunctions.named("quadratic-4");
  private static final double[] QUADRATIC_MINIMUM = {0.9890625, 0.657421875, 0.6078125, -1.30625};
  private static final Problem ROSENBROCK = TestFunctions.named("rosenbrock").problem();

  private final Trace trace = new Trace();

  @Test
  void dfpTakesTwoIterations() {
    Result result =
        exact(Directions.dfp(), Stop.textbook(0.1, 0.15, 10))
            .build()
            .solve(TestFunctions.named("skew-bowl").problem(), trace);
    assertThat(details(1).number("t").orElseThrow()).isCloseTo(0.1625129803, within(1e-10));
    assertThat(point(1)).containsExactly(x(-1.8743509865, 10.3250259605), within(1e-10));
    assertMatrix(
        details(1).matrix("H").orElseThrow(),
        new double[][] {{0.2670270884, -0.2997714893}, {-0.2997714893, 0.8954858918}},
        1e-10);
    assertThat(details(2).number("t").orElseThrow()).isCloseTo(0.8374870197, within(1e-10));
    assertThat(result.point()).containsExactly(x(2, -1), within(1e-12));
    assertThat(result.value()).isCloseTo(0, within(1e-24));
    assertThat(result.iterations()).isEqualTo(2);
  }

  @Test
  void newtonSolvesAQuadraticInOneStep() {
    assertThat(QUADRATIC.value(x(72, -6, 6, -39))).isEqualTo(48373.5);
    for (double[] start : QUADRATIC.starts()) {
      Result result =
          Descent.builder()
              .direction(Directions.newton())
              .stopWhen(Stop.gradientNorm(1e-8))
              .build()
              .minimize(QUADRATIC, start);
      assertThat(result.iterations()).isEqualTo(1);
      assertThat(result.value()).isCloseTo(-4.350390625, within(1e-12));
    }
  }

  static Stream<Direction> conjugate() {
    return Stream.concat(DescentFixtures.variableMetrics(), DescentFixtures.conjugateGradients());
  }

  @ParameterizedTest
  @MethodSource("conjugate")
  void fourStepsSolveTheQuadraticAndInvertIt(Direction direction) {
    Result result = exact(direction, Stop.gradientNorm(1e-8)).build().solve(QUADRATIC.problem());
    assertThat(result.iterations()).isEqualTo(4);
    assertThat(result.point()).containsExactly(QUADRATIC_MINIMUM, within(1e-9));
    result.inverseHessian().ifPresent(h -> assertMatrix(h, inverse().getData(), 1e-9));
  }

  @Test
  void broydenScalesTheInverseAndTheEstimateWarmStartsARun() {
    assertMatrix(
        exact(Directions.broyden(2), Stop.gradientNorm(1e-8))
            .build()
            .solve(QUADRATIC.problem())
            .inverseHessian()
            .orElseThrow(),
        inverse().scalarMultiply(0.5).getData(),
        1e-9);
    double[][] h =
        exact(Directions.dfp(), Stop.gradientNorm(1e-8))
            .build()
            .solve(QUADRATIC.problem())
            .inverseHessian()
            .orElseThrow();
    for (Descent.Builder builder :
        List.of(Descent.builder().direction(Directions.bfgs()), Descent.builder())) {
      assertThat(
              builder
                  .initialMatrix(h)
                  .stopWhen(Stop.gradientNorm(1e-7))
                  .build()
                  .minimize(QUADRATIC, 72, -6, 6, -39)
                  .iterations())
          .isEqualTo(1);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 462", "1, 626"})
  void aShrinkingStepCrawls(int start, long iterations) {
    Optimizer optimizer =
        Descent.builder()
            .direction(Directions.steepestDescent())
            .lineSearch(LineSearches.shrinking(0.1, 10))
            .stopWhen(Stop.valueChange(1e-10))
            .build();
    assertThat(optimizer.minimize(QUADRATIC, QUADRATIC.starts().get(start)).iterations())
        .isEqualTo(iterations);
  }

  static Stream<Arguments> steepestDescents() {
    LineSearch exact = LineSearches.analytic();
    StopRule fine = Stop.gradientNorm(1e-6);
    StopRule rough = Stop.textbook(0.1, 0.1, 10);
    return Stream.of(
        arguments(
            "cubic",
            0,
            exact,
            fine,
            x(0.6811050377, -1.0216575566),
            15,
            x(0.5, -1.25),
            1e-5,
            "gradient"),
        arguments(
            "soft-valley", 0, exact, fine, x(0.5897545123, 0), 113, x(1, 1), 1e-5, "gradient"),
        arguments(
            "circle-and-line",
            0,
            exact,
            fine,
            x(-0.0794530083, 1.0136747929),
            14,
            x(0, 1),
            1e-5,
            "gradient"),
        arguments(
            "circle-and-line",
            1,
            exact,
            fine,
            x(1.0136747929, -0.0794530083),
            14,
            x(1, 0),
            1e-5,
            "gradient"),
        arguments(
            "himmelblau",
            0,
            exact,
            rough,
            x(1.7826996260, 2.8013851265),
            4,
            x(3.0001804432, 2.0064232544),
            1e-10,
            "step size"),
        arguments(
            "bowl",
            0,
            exact,
            rough,
            x(4.8615384615, 8.2153846154),
            5,
            x(4.9983011015, 6.0271823760),
            1e-10,
            "gradient"));
  }

  static Stream<Arguments> constantSteps() {
    LineSearch tenth = LineSearches.constant(0.1);
    StopRule rough = Stop.textbook(0.1, 0.1, 10);
    return Stream.of(
        arguments(
            "bowl",
            0,
            tenth,
            Stop.gradientNorm(0.1),
            x(5.6, 8.4),
            19,
            x(5, 6.0432345564),
            1e-10,
            "gradient"),
        arguments(
            "bowl",
            0,
            tenth,
            rough,
            x(5.6, 8.4),
            10,
            x(5.0000003072, 6.3221225472),
            1e-10,
            "limit"));
  }

  @ParameterizedTest
  @MethodSource({"steepestDescents", "constantSteps"})
  void steepestDescent(
      String name,
      int start,
      LineSearch search,
      StopRule rule,
      double[] first,
      long iterations,
      double[] end,
      double tolerance,
      String reason) {
    TestFunction f = TestFunctions.named(name);
    Result result =
        Descent.builder()
            .direction(Directions.steepestDescent())
            .lineSearch(search)
            .stopWhen(rule)
            .build()
            .solve(f.problem().from(f.starts().get(start)), trace);
    assertThat(point(1)).containsExactly(first, within(1e-10));
    assertThat(result.iterations()).isEqualTo(iterations);
    assertThat(result.point()).containsExactly(end, within(tolerance));
    assertThat(result.reason()).contains(reason);
  }

  @Test
  void marquardt() {
    Result bowl =
        Marquardt.builder()
            .stopWhen(Stop.gradientNorm(0.1))
            .build()
            .solve(TestFunctions.named("bowl").problem(), trace);
    assertThat(point(1)).containsExactly(x(7.9976019185, 8.9994001200), within(1e-10));
    assertThat(details(2).number("mu")).hasValue(5000);
    assertThat(bowl.iterations()).isEqualTo(16);
    assertThat(bowl.point()).containsExactly(x(5.0000243585, 6.0093460873), within(1e-10));
    assertThat(
            Marquardt.builder()
                .mu(1e4)
                .stopWhen(Stop.gradientNorm(1e-6))
                .build()
                .solve(ROSENBROCK, trace)
                .iterations())
        .isEqualTo(28);
    assertThat(point(1)).containsExactly(x(-1.1812990959, 1.0077474084), within(1e-10));
  }

  static Stream<Arguments> rosenbrockCounts() {
    return Stream.of(
        arguments(Directions.dfp(), 22),
        arguments(Directions.bfgs(), 22),
        arguments(Directions.fletcher(), 22),
        arguments(Directions.pearson2(), 22),
        arguments(Directions.polakRibiere(), 22),
        arguments(Directions.fletcherReeves(), 67));
  }

  @ParameterizedTest
  @MethodSource("rosenbrockCounts")
  void rosenbrockWithoutRestarts(Direction direction, long iterations) {
    assertThat(exact(direction, Stop.gradientNorm(1e-6)).build().solve(ROSENBROCK).iterations())
        .isEqualTo(iterations);
  }

  @ParameterizedTest
  @MethodSource("conjugate")
  void rosenbrockWithARestartEveryNSteps(Direction direction) {
    assertThat(
            exact(direction, Stop.gradientNorm(1e-6))
                .restart(Restart.everyNSteps())
                .build()
                .solve(ROSENBROCK, trace)
                .iterations())
        .isEqualTo(34);
    assertThat(details(3).notes()).containsExactly("restart");
    assertThat(details(4).notes()).isEmpty();
  }

  @Test
  void broydenAndPearson3RestartWhenTheyPointUphill() {
    Map.of(Directions.broyden(), 3, Directions.pearson3(), 17)
        .forEach(
            (direction, k) -> {
              assertThat(
                      exact(direction, Stop.textbook(1e-6, 0, 255))
                          .build()
                          .solve(ROSENBROCK, trace)
                          .converged())
                  .isTrue();
              assertThat(
                      trace.iterations().stream()
                          .filter(
                              row ->
                                  row.details()
                                      .notes()
                                      .contains("restart: not a descent direction"))
                          .map(Iteration::index)
                          .findFirst())
                  .hasValue(k + 1L);
            });
  }

  @ParameterizedTest
  @MethodSource("assignments")
  void everyAssignmentIsSolved(TestFunction f) {
    for (StopRule rule : List.of(Stop.converged(), Stop.gradientNorm(1e-6))) {
      List<Optimizer> methods =
          new ArrayList<>(List.of(Marquardt.builder().stopWhen(rule).build()));
      for (Direction direction :
          List.of(
              Directions.fletcherReeves(),
              Directions.polakRibiere(),
              Directions.dfp(),
              Directions.bfgs())) {
        Stream.of(
                LineSearches.goldenSection(),
                LineSearches.cubicInterpolation(),
                LineSearches.analytic())
            .forEach(
                search ->
                    methods.add(
                        Descent.builder()
                            .direction(direction)
                            .lineSearch(search)
                            .stopWhen(rule)
                            .build()));
      }
      for (Optimizer method : methods) {
        for (double[] start : f.starts()) {
          Result result = method.minimize(f, start);
          assertThat(result.converged()).as("%s: %s", method, result).isTrue();
          assertThat(result.point())
              .as("%s", method)
              .containsExactly(Vectors.filled(f.dimension(), 1), within(1e-5));
        }
      }
    }
  }

  static Stream<TestFunction> assignments() {
    return IntStream.rangeClosed(1, 25).mapToObj(TestFunctions::assignment);
  }

  private static RealMatrix inverse() {
    return MatrixUtils.inverse(new Array2DRowRealMatrix(UpdateFormulaTest.hessian(QUADRATIC)));
  }

  private double[] point(int k) {
    return trace.iterations().get(k).point();
  }

  private Details details(int k) {
    return trace.iterations().get(k).details();
  }
}
