package io.optim.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.optim.auto.Optim;
import io.optim.core.Bounds;
import io.optim.core.Constraint;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.StopRule;
import io.optim.core.formula.Formula;
import io.optim.core.function.DifferentiableObjective;
import io.optim.genetic.CmaEs;
import io.optim.genetic.DifferentialEvolution;
import io.optim.genetic.Genetic;
import io.optim.stopping.Stop;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks the global searches in vast boxes, and under very many constraints. */
class VastProblemsTest {
  private static List<Optimizer> populations(StopRule rule) {
    return List.of(
        Genetic.builder().seed(1).stopWhen(rule).build(),
        DifferentialEvolution.builder().seed(1).stopWhen(rule).build(),
        CmaEs.builder().seed(1).stopWhen(rule).build());
  }

  @ParameterizedTest
  @CsvSource({
    "-1e300, 1e300",
    "-1e300, 3e299",
    "-1e20, 1e20",
    "-3, 1e200",
    "-1.7976931348623157e308, 1.7976931348623157e308"
  })
  void aMinimumOfOrdinarySizeIsFoundInAVastBox(double lower, double upper) {
    Bounds box = Bounds.cube(2, lower, upper);
    for (int one = 0; one < 2; one++) {
      Problem problem =
          Problem.minimize(Formula.parse(one == 0 ? "(x-1)^2+y^2" : "x^2+(y-1)^2")).within(box);
      double[] minimum = {1 - one, one};
      assertThat(Optim.auto().solve(problem).point()).containsExactly(minimum, within(1e-6));
      for (Optimizer method : populations(Stop.converged())) {
        Result result = method.solve(one == 0 ? problem : problem.from(5, 7));
        assertThat(result.converged()).as("%s", result).isTrue();
        assertThat(result.point()).containsExactly(minimum, within(1e-6));
      }
    }
  }

  @Test
  void aVastMinimumIsFoundToo() {
    Bounds all = Bounds.cube(2, -Double.MAX_VALUE, Double.MAX_VALUE);
    for (Optimizer method : populations(Stop.converged())) {
      assertThat(
              method.solve(Problem.minimize(x -> x[0] / 4 - x[1] / 4).within(all)).value()
                  / Double.MAX_VALUE)
          .isCloseTo(-0.5, within(1e-6));
      assertThat(
              method
                  .solve(Problem.minimize(Formula.parse("(x/1e100-1)^2+(y/1e100+2)^2")).within(all))
                  .value())
          .isLessThan(1e-12);
    }
  }

  /** The half-planes are tangent to the unit circle, on which x + y is at least −√2. */
  @Test
  void thousandsOfInequalitiesAreRepaired() {
    int m = 2000;
    Constraint[] tangents =
        IntStream.range(0, m)
            .mapToObj(
                i -> {
                  double cos = Math.cos(2 * Math.PI * i / m);
                  double sin = Math.sin(2 * Math.PI * i / m);
                  DifferentiableObjective side =
                      (x, g) -> {
                        g[0] = cos;
                        g[1] = sin;
                        return cos * x[0] + sin * x[1];
                      };
                  return Constraint.atMost(side, 1);
                })
            .toArray(Constraint[]::new);
    Problem problem =
        Problem.minimize(x -> x[0] + x[1]).within(Bounds.cube(2, -40, 50)).subjectTo(tangents);
    for (Optimizer method : populations(Stop.evaluations(1500))) {
      Result result = method.solve(problem);
      assertThat(result.feasible()).as("%s", result).isTrue();
      assertThat(result.value()).as("%s", method).isCloseTo(-Math.sqrt(2), within(0.1));
    }
  }
}
