package io.optim.lab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Problem;
import io.optim.core.formula.Formula;
import io.optim.core.function.DifferentiableObjective;
import io.optim.linesearch.LineSearches;
import io.optim.quasinewton.Descent;
import io.optim.quasinewton.Directions;
import io.optim.stopping.Stop;
import io.optim.testfunctions.TestFunction;
import io.optim.testfunctions.TestFunctions;
import java.util.List;
import org.junit.jupiter.api.Test;

class StudyTest {

  @Test
  void theSearchForTheOptimumCostsNoMoreThanTheTrialAllows() {
    TestFunction f = TestFunctions.named("rosenbrock", 2000);
    long[] calls = {0};
    DifferentiableObjective counted =
        (x, g) -> {
          calls[0]++;
          return f.valueAndGradient(x, g);
        };
    Trial trial =
        new Trial(
            "standard",
            Descent.standard().orStopWhen(Stop.iterations(1)),
            "f",
            Problem.minimize(counted).from(f.starts().get(0)),
            false);
    assertThat(calls[0]).isEqualTo(trial.result().orElseThrow().evaluations() + 200);
    assertThat(trial.pointError()).isNaN();
  }

  /** With t = 0.1 on 4(x1 − 5)² + (x2 − 6)², each step multiplies the slower error by 1 − 2t. */
  @Test
  void aComparisonMeasuresEachRunAndSurvivesAFailure() {
    Comparison comparison =
        Comparison.builder()
            .method(
                "steady",
                Descent.builder()
                    .direction(Directions.steepestDescent())
                    .lineSearch(LineSearches.constant(0.1))
                    .stopWhen(Stop.gradientNorm(0.1))
                    .build())
            .method("Newton", Descent.builder().direction(Directions.newton()).build())
            .problem("bowl", TestFunctions.named("bowl").problem())
            .problem("exponential", Problem.minimize(Formula.parse("exp(x) - x")), new double[] {1})
            .problem("broken", Problem.minimize(x -> x[5]).from(0))
            .run();
    Trial steady = comparison.trials().get(0);
    assertThat(steady.pointError()).isCloseTo(0.0432345564, within(1e-10));
    assertThat(steady.valueError()).isCloseTo(0.0432345564 * 0.0432345564, within(1e-10));
    assertThat(steady.rate()).isCloseTo(0.8, within(1e-6));
    assertThat(steady.order()).isCloseTo(1, within(1e-6));
    assertThat(steady.time()).isPositive();
    assertThat(comparison.trials().get(3).order()).isCloseTo(2, within(0.05));
    assertThat(comparison.table().rows().get(5)).contains("broken", "ERROR");
    assertThat(comparison.toString()).contains("Index 5");
  }

  @Test
  void textStaysTextInCsvAndMarkdown() {
    Table table =
        Table.of(
            List.of("a|b", "n"), List.of(List.of("Ф, \"x\"_<1>", "-1"), List.of("=1+1", "-x")));
    assertThat(table.toCsv()).isEqualTo("a|b,n\n\"Ф, \"\"x\"\"_<1>\",-1\n'=1+1,'-x\n");
    assertThat(table.toMarkdown())
        .isEqualTo("| a\\|b | n |\n|---|---|\n| Ф, \"x\"\\_\\<1\\> | -1 |\n| =1+1 | -x |\n");
  }
}
