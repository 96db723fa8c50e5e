package io.optim.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.optim.auto.Optim;
import io.optim.core.Bounds;
import io.optim.core.Cause;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.StopRule;
import io.optim.core.formula.Formula;
import io.optim.derivativefree.Brent;
import io.optim.derivativefree.DerivativeFree;
import io.optim.derivativefree.HookeJeeves;
import io.optim.derivativefree.NelderMead;
import io.optim.derivativefree.Sections;
import io.optim.genetic.CmaEs;
import io.optim.genetic.DifferentialEvolution;
import io.optim.genetic.Genetic;
import io.optim.stopping.Stop;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks that the searches by values tell a pole from a minimum. */
class PolesTest {
  private static final Set<String> ODD_POLES = Set.of("1/(x-0.3)", "tan(3x)", "1e-9/(x-0.3)^3");

  private static List<Optimizer> inAnyDimension(StopRule rule) {
    return List.of(
        NelderMead.builder().stopWhen(rule).build(),
        HookeJeeves.builder().stopWhen(rule).build(),
        DifferentialEvolution.builder().seed(1).stopWhen(rule).build(),
        CmaEs.builder().seed(1).stopWhen(rule).build(),
        Genetic.builder().seed(1).stopWhen(rule).build());
  }

  private static List<Optimizer> inOneVariable(StopRule rule) {
    return Stream.concat(
            Stream.of(
                Sections.golden().stopWhen(rule).build(),
                Sections.dichotomy().stopWhen(rule).build(),
                Sections.fibonacci().stopWhen(rule).build(),
                Brent.builder().stopWhen(rule).build()),
            inAnyDimension(rule).stream())
        .toList();
  }

  /**
   * A search may land on the pole itself, where f is infinite. Beside a pole of odd order, the
   * upper bound is a true local minimum.
   */
  private static void assertPole(String text, Result result) {
    boolean atUpperBound = ODD_POLES.contains(text) && result.point()[0] >= 0.9999;
    if (result.status() != Status.UNBOUNDED && !atUpperBound) {
      assertThat(result.cause()).as("%s", result).contains(Cause.POLE);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1/(x-0.3)", "tan(3x)", "ln(abs(x-0.3))", "-1/sqrt(abs(x+0.27))"})
  void theAutomaticMethodTakesNoPoleForNoise(String text) {
    Formula f = Formula.parse(text);
    Problem problem = Problem.minimize(x -> f.value(x)).within(Bounds.cube(1, -1, 1));
    for (Problem posed : List.of(problem, problem.from(-0.137), problem.from(-0.15))) {
      assertPole(text, Optim.auto().solve(posed));
    }
  }

  @Test
  void theReciprocalHasAPole() {
    for (double lower : new double[] {-1, -1.01, -1.3}) {
      Problem problem = Problem.minimize(Formula.parse("1/x")).within(Bounds.cube(1, lower, 1));
      for (Optimizer method : inOneVariable(Stop.converged())) {
        assertThat(method.solve(problem.from(-0.4)).cause()).as("%s", method).contains(Cause.POLE);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1/(x-0.3)",
        "-1/(x-0.3)^2",
        "ln(abs(x-0.3))",
        "1e6-1/sqrt(abs(x-0.3))",
        "1e-9/(x-0.3)^3"
      })
  void noRuleIsMetAtAPole(String text) {
    Formula f = Formula.parse(text);
    for (StopRule rule : List.of(Stop.converged(), Stop.stepSize(1e-5))) {
      List<Optimizer> methods = new ArrayList<>(inOneVariable(rule));
      methods.add(DerivativeFree.builder().stopWhen(rule).build());
      for (Optimizer method : methods) {
        assertPole(text, method.solve(Problem.minimize(f).from(0.1).within(Bounds.cube(1, -1, 1))));
      }
      // Given a gradient, the automatic method would not search by values.
      methods.add(Optim.builder().stopWhen(rule).build());
      for (Optimizer method : methods) {
        assertPole(
            text,
            method.solve(
                Problem.minimize(x -> f.value(x)).from(0.1).within(Bounds.cube(1, -1, 1))));

        assertPole(
            text,
            method.solve(
                Problem.maximize(x -> -f.value(x)).from(0.13).within(Bounds.cube(1, -1.1, 1))));
      }
    }
  }

  @Test
  void aTargetBesideAPoleIsReached() {
    Problem problem =
        Problem.minimize(x -> Math.log(Math.abs(x[0] - 0.3)))
            .from(0.1)
            .within(Bounds.cube(1, -1, 1));
    StopRule rule = Stop.targetValue(-12);
    assertThat(DerivativeFree.builder().stopWhen(rule).build().solve(problem).converged()).isTrue();
    assertThat(Optim.builder().stopWhen(rule).build().solve(problem).converged()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1/((x-0.3)^2+3(y+0.2)^2)", "ln((x-0.3)^2+(y+0.2)^2+(x-0.3)*(y+0.2))"})
  void aPoleAtAPointOfThePlaneIsFound(String text) {
    Formula f = Formula.parse(text);
    for (Optimizer method : inAnyDimension(Stop.converged())) {
      assertPole(
          text, method.solve(Problem.minimize(f).from(0.7, 0.5).within(Bounds.cube(2, -1, 1))));
      assertPole(
          text,
          method.solve(
              Problem.minimize(x -> f.value(new double[] {x[1], x[0]}))
                  .from(0.52, 0.71)
                  .within(Bounds.cube(2, -1, 1))));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sqrt(abs(x-0.3))",
        "abs(x-0.3)^0.1",
        "1e12*abs(x-0.3)",
        "-1/((x-0.3)^2+1e-18)",
        "ln((x-0.3)^2+1e-20)"
      })
  void aCuspOrANarrowWellIsAMinimum(String text) {
    Problem problem = Problem.minimize(Formula.parse(text)).from(0.1).within(Bounds.cube(1, -1, 1));
    for (Optimizer method : inOneVariable(Stop.converged().or(Stop.stepSize(1e-9)))) {
      Result result = method.solve(problem);
      assertThat(result.converged()).as("%s: %s", method, result).isTrue();
      assertThat(result.point()[0]).isCloseTo(0.3, within(1e-5));
    }
  }
}
