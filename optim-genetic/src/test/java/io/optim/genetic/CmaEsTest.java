package io.optim.genetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Bounds;
import io.optim.core.Constraint;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.formula.Formula;
import io.optim.stopping.Stop;
import io.optim.testfunctions.TestFunction;
import io.optim.testfunctions.TestFunctions;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class CmaEsTest {
  @Test
  void learnsARotatedEllipsoidFromAStartAlone() {
    TestFunction f = TestFunctions.conditionedQuadratic(8, 1e6, 1);
    Result result = CmaEs.builder().seed(1).build().solve(f.problem());
    assertThat(result.converged()).as("%s", result).isTrue();
    assertThat(result.point())
        .containsExactly(f.minima().get(0).point().orElseThrow(), within(1e-4));
  }

  @Test
  void restartsSolveRotatedRastrigin() {
    assertThat(
            LongStream.range(0, 5)
                .filter(
                    seed -> {
                      TestFunction f =
                          TestFunctions.named("rastrigin", 5).shifted(seed).rotated(seed);
                      return CmaEs.builder()
                          .seed(seed)
                          .stopWhen(Stop.targetValue(1e-8))
                          .build()
                          .solve(Problem.minimize(f).within(f.box()))
                          .converged();
                    }))
        .hasSize(5);
  }

  @Test
  void reachesBoundsOfEveryKind() {
    Bounds box =
        Bounds.of(
            new double[] {1, Double.NEGATIVE_INFINITY, 0, 2},
            new double[] {Double.POSITIVE_INFINITY, -1, 0.5, 2});
    Result result =
        CmaEs.builder()
            .seed(1)
            .sigma(1)
            .populationSize(12)
            .build()
            .solve(Problem.minimize(Formula.parse("a - b - c + d")).from(5, -5, 0, 2).within(box));
    assertThat(result.point()).containsExactly(new double[] {1, -1, 0.5, 2}, within(1e-8));
  }

  @Test
  void followsAnEquality() {
    Result result =
        CmaEs.builder()
            .seed(1)
            .build()
            .solve(
                Problem.minimize(Formula.parse("x + 2y"))
                    .from(1, 1)
                    .subjectTo(Constraint.parse("x^2 + y^2 = 5")));
    assertThat(result.converged()).as("%s", result).isTrue();
    assertThat(result.point()).containsExactly(new double[] {-1, -2}, within(1e-3));
  }

  @Test
  void aSlopeWithoutEndIsUnbounded() {
    assertThat(CmaEs.builder().seed(1).build().minimize(x -> x[0] + x[1], 0, 0).status())
        .isEqualTo(Status.UNBOUNDED);
  }
}
