package io.optim.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Bounds;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Trace;
import io.optim.core.function.BatchObjective;
import io.optim.core.internal.linear.Vectors;
import io.optim.genetic.DifferentialEvolution;
import io.optim.quasinewton.Descent;
import io.optim.quasinewton.Marquardt;
import io.optim.stopping.Stop;
import io.optim.testfunctions.TestFunction;
import io.optim.testfunctions.TestFunctions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class CompositionTest {
  private static final TestFunction RASTRIGIN = TestFunctions.named("rastrigin", 2).shifted(5);
  private static final Problem BOXED = Problem.minimize(RASTRIGIN).within(RASTRIGIN.box());

  @Test
  void polishingSharesTheGlobalBudget() {
    Optimizer global =
        DifferentialEvolution.builder().seed(1).stopWhen(Stop.evaluations(800)).build();
    Trace trace = new Trace();
    Result polished = global.polishedBy(Descent.standard()).solve(BOXED, trace);
    assertThat(global.solve(BOXED).value()).isGreaterThan(1e-9);
    assertThat(polished.value()).isLessThan(1e-13);
    assertThat(polished.converged()).as("%s", polished).isTrue();
    assertThat(polished.evaluations()).isBetween(721L, 800L);
    assertThat(polished.seed()).hasValue(1);
    assertThat(trace.toString()).contains("polishing", "spread");
    assertThatThrownBy(() -> global.polishedBy(Marquardt.builder().build()).solve(BOXED))
        .hasMessageContaining("cannot honour");
  }

  @Test
  void multistartBeginsAtSobolPointsAndKeepsTheBest() {
    List<Double> starts = new ArrayList<>();
    Descent.builder()
        .stopWhen(Stop.iterations(0))
        .build()
        .multistart(3)
        .solve(
            Problem.minimize(
                    (x, g) -> {
                      starts.add(x[0]);
                      return x[0];
                    })
                .within(Bounds.cube(1, 0, 8)));
    assertThat(starts).containsExactly(4.0, 4.0, 6.0, 2.0);
    Result result = Descent.standard().multistart(300).solve(BOXED);
    assertThat(result.value()).isLessThan(1e-12);
    assertThat(result.reason()).startsWith("the best of 300 starts");
    assertThatThrownBy(() -> Descent.standard().multistart(2).minimize(RASTRIGIN, 0, 0))
        .hasMessageContaining("finite bounds");
  }

  @Test
  void aGenerationAndADifferenceArriveAsOneBatch() {
    List<Integer> sizes = new ArrayList<>();
    BatchObjective batch =
        points -> {
          sizes.add(points.length);
          return Arrays.stream(points).mapToDouble(x -> Vectors.dot(x, x)).toArray();
        };
    Problem problem = Problem.minimize(batch).from(1, 2, 3).within(Bounds.cube(3, -5, 5));
    Descent.builder().stopWhen(Stop.iterations(0)).build().solve(problem);
    DifferentialEvolution.builder()
        .populationSize(10)
        .seed(1)
        .stopWhen(Stop.evaluations(25))
        .build()
        .solve(problem);
    assertThat(sizes).containsExactly(1, 3, 10, 10, 5);
    BatchObjective tooFew = points -> new double[1];
    assertThatThrownBy(() -> Descent.standard().minimize(tooFew, 1, 2))
        .hasMessageContaining("one for each point");
  }

  @Test
  void aRunInsideTheFunctionKeepsItsOwnLimits() {
    Optimizer inner = Descent.builder().stopWhen(Stop.evaluations(3)).build();
    Result outer =
        Descent.standard()
            .minimize(
                x -> Math.cosh(x[0] - 2) + inner.minimize(y -> Math.cosh(y[0]), 1).evaluations(),
                0);
    assertThat(outer.value()).isCloseTo(4, within(1e-12));
  }
}
