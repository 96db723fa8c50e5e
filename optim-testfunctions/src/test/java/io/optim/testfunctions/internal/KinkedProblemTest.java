package io.optim.testfunctions.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.optim.core.Problem;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.internal.linear.Vectors;
import org.junit.jupiter.api.Test;

class KinkedProblemTest {
  @Test
  void theOptimumSolvesTheProblemAndTheStartDoesNot() {
    for (int seed = 0; seed < 300; seed++) {
      KinkedProblem kinked = new KinkedProblem(seed);
      assertThat(kinked.excess(kinked.optimum())).as("%s", kinked).isZero();
      assertThat(kinked.isSolvedAt(kinked.optimum())).as("%s", kinked).isTrue();
      assertThat(kinked.isSolvedAt(kinked.problem().start().orElseThrow()))
          .as("%s", kinked)
          .isFalse();
    }
  }

  /** A subgradient g at x of a convex function satisfies f(y) ≥ f(x) + g'(y − x) for every y. */
  @Test
  void theGradientIsASubgradient() {
    for (int seed = 0; seed < 300; seed++) {
      KinkedProblem kinked = new KinkedProblem(seed);
      Problem problem = kinked.problem();
      if (problem.objective() instanceof DifferentiableObjective f) {
        double[] x = problem.start().orElseThrow();
        double[] g = new double[x.length];
        double value = f.valueAndGradient(x.clone(), g);
        double[] d = Vectors.difference(kinked.optimum(), x);
        double sign = Math.signum(value - f.value(kinked.optimum()));
        for (double t : new double[] {-1, -1e-3, 1e-3, 1}) {
          double[] y = new double[x.length];
          Vectors.addScaled(x, t, d, y);
          assertThat(sign * (f.value(y) - value - t * Vectors.dot(g, d)))
              .as("%s", kinked)
              .isGreaterThanOrEqualTo(-1e-12 * Math.abs(value));
        }
      }
    }
  }
}
