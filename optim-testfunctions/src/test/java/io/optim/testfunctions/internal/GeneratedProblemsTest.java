package io.optim.testfunctions.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Problem;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.TwiceDifferentiableObjective;
import io.optim.core.internal.linear.Vectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratedProblemsTest {
  /**
   * Checks by central differences along a direction v that the slope of f is g'v, and that the
   * slope of g is the Hessian times v.
   */
  private static void assertDerivatives(Problem problem) {
    DifferentiableObjective f = (DifferentiableObjective) problem.objective();
    double[] x = problem.start().orElseThrow();
    int n = x.length;
    double[] g = new double[n];
    double[] ahead = new double[n];
    double[] behind = new double[n];
    double[] v =
        IntStream.range(0, n)
            .mapToDouble(
                i ->
                    1e-7
                        * Vectors.irregular(i)
                        * (f instanceof TwiceDifferentiableObjective ? x[i] : 10))
            .toArray();
    double value = f.valueAndGradient(x.clone(), g);
    double rise =
        f.valueAndGradient(moved(x, 1, v), ahead) - f.valueAndGradient(moved(x, -1, v), behind);
    assertThat(rise / 2)
        .isCloseTo(Vectors.dot(g, v), within(1e-4 * Math.abs(rise) + 1e-13 * Math.abs(value)));
    if (f instanceof TwiceDifferentiableObjective twice) {
      double[][] b = new double[n][n];
      twice.hessian(x, b);
      double byHessian = IntStream.range(0, n).mapToDouble(i -> v[i] * Vectors.dot(b[i], v)).sum();
      assertThat((Vectors.dot(ahead, v) - Vectors.dot(behind, v)) / 2)
          .isCloseTo(byHessian, within(1e-4 * Math.abs(byHessian)));
    }
  }

  private static double[] moved(double[] x, double t, double[] v) {
    double[] moved = new double[x.length];
    Vectors.addScaled(x, t, v, moved);
    return moved;
  }

  @Test
  void plantedProblemsHaveTheirDerivativesAndAreNotSolvedAtTheStart() {
    for (int seed = 0; seed < 300; seed++) {
      PlantedProblem planted = new PlantedProblem(seed);
      assertThat(planted.isSolvedAt(planted.problem().start().orElseThrow()))
          .as("%s", planted)
          .isFalse();
      if (planted.derivatives() == 2 && planted.shape() != PlantedShape.SADDLE) {
        assertDerivatives(planted.problem());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "torsion",
        "least surface",
        "non-negative least squares",
        "logistic regression",
        "Poisson regression",
        "robust regression",
        "rotated quadratic of condition 1e4",
        "arrowhead",
        "pairs of valleys",
        "singular chain"
      })
  void largeProblemsHaveTheirGradients(String name) {
    assertDerivatives(LargeProblems.named(name));
  }

  @Test
  void anUnknownNameIsRefused() {
    assertThatThrownBy(() -> LargeProblems.named("small")).hasMessageContaining("small");
  }
}
