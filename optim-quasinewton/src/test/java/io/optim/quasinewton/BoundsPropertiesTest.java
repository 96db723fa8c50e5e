package io.optim.quasinewton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Bounds;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.stopping.Stop;
import io.optim.testfunctions.TestFunction;
import io.optim.testfunctions.TestFunctions;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BoundsPropertiesTest {
  /** For a convex f these conditions are necessary and sufficient. */
  @Property(seed = "8", tries = 150)
  void theAnswerMeetsTheOptimalityConditions(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 60) int n) {
    Random random = new Random(seed);
    TestFunction f =
        TestFunctions.conditionedQuadratic(n, Math.pow(10, random.nextDouble(0, 4)), seed);
    double[] lower = new double[n];
    double[] upper = new double[n];
    for (int i = 0; i < n; i++) {
      double edge = random.nextDouble(-1, 0.5);
      int kind = random.nextInt(8);
      lower[i] = kind < 2 ? Double.NEGATIVE_INFINITY : edge;
      upper[i] =
          kind == 1 || kind == 2
              ? Double.POSITIVE_INFINITY
              : kind == 3 ? edge : edge + random.nextDouble();
    }
    double[] start = random.doubles(n, -2, 2).toArray();
    DifferentiableObjective withoutHessian = f::valueAndGradient;
    for (Optimizer method :
        List.of(
            Descent.standard(),
            Descent.builder().direction(Directions.lbfgs(10)).build(),
            Descent.builder().direction(Directions.bfgs()).build())) {
      for (Objective objective : List.of(f, withoutHessian)) {
        Result result =
            method.solve(Problem.minimize(objective).from(start).within(Bounds.of(lower, upper)));
        double[] x = result.point();
        double[] g = new double[n];
        f.valueAndGradient(x, g);
        assertThat(result.converged()).as("%s: %s", method, result).isTrue();
        for (int i = 0; i < n; i++) {
          assertThat(x[i]).isBetween(lower[i], upper[i]);
          assertThat(x[i] == (g[i] > 0 ? lower[i] : upper[i]) ? 0 : g[i])
              .as("%s: %s", method, result)
              .isCloseTo(0, within(1e-4));
        }
      }
    }
  }

  @Test
  void theGradientRuleUsesTheProjectedGradient() {
    Result result =
        Descent.builder()
            .stopWhen(Stop.gradientNorm(1e-8))
            .build()
            .solve(TestFunctions.named("bowl").problem().within(Bounds.cube(2, 5.5, 10)));
    assertThat(result.reason()).startsWith("gradient norm");
    assertThat(result.point()).containsExactly(new double[] {5.5, 6}, within(1e-8));
  }
}
