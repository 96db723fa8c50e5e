package io.optim.core.internal.convergence;

import static io.optim.core.internal.convergence.ConvergenceFixtures.candidate;
import static io.optim.core.internal.convergence.ConvergenceFixtures.minimize;
import static io.optim.core.internal.convergence.ConvergenceFixtures.withEvaluator;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Bounds;
import io.optim.core.internal.convergence.ConvergenceFixtures.Derivatives;
import io.optim.core.internal.linear.Vectors;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DenseModelTest {
  /** B = [4 2; 2 9] scales to [1 1/3; 1/3 1], whose eigenvalues are 1 ± 1/3. */
  private static final String QUADRATIC = "2x^2+2x*y+4.5y^2";

  @ParameterizedTest
  @EnumSource
  void hasTheEigenvaluesAndTheNewtonStepOfAQuadratic(Derivatives given) {
    withEvaluator(
        minimize(QUADRATIC, given).from(1, 1),
        f -> {
          DenseModel model = new DenseModel(candidate(f, 1, -2));
          assertThat(curvatures(model.regularDirections()))
              .containsExactly(new double[] {2.0 / 3, 4.0 / 3}, within(1e-5));
          assertThat(model.isSingular()).isFalse();
          assertThat(model.uncertainDirections()).isEmpty();
          assertThat(model.newton().v()).containsExactly(new double[] {-1, 2}, within(1e-5));
          assertThat(model.newton().predictedReduction()).isCloseTo(16, within(1e-4));
        });
  }

  @Test
  void doesNotDependOnTheUnitsOfTheVariables() {
    withEvaluator(
        minimize("2(1e9x)^2+2(1e9x)*(y/1e6)+4.5(y/1e6)^2", Derivatives.HESSIAN).from(1e-9, 1e6),
        f ->
            assertThat(curvatures(new DenseModel(candidate(f, 1e-9, -2e6)).regularDirections()))
                .containsExactly(new double[] {2.0 / 3, 4.0 / 3}, within(1e-12)));
  }

  @Test
  void givesCurvaturePairsThatSatisfyTheSecantEquation() {
    double[][] b = {{4, 2}, {2, 9}};
    withEvaluator(
        minimize(QUADRATIC, Derivatives.HESSIAN).from(1, 1),
        f ->
            assertThat(new DenseModel(candidate(f, 1, -2)).curvaturePairs())
                .hasSize(2)
                .allSatisfy(
                    pair ->
                        assertThat(pair.y())
                            .containsExactly(Vectors.times(b, pair.s()), within(1e-12))));
  }

  /** At (1, 1) the gradient is (2, −2) and |B| = 2I, so the step −|B|⁻¹g is (−1, 1). */
  @Test
  void takesNegativeCurvatureAsPositiveInTheNewtonStep() {
    withEvaluator(
        minimize("x^2-y^2", Derivatives.HESSIAN).from(1, 1),
        f -> {
          DenseModel model = new DenseModel(candidate(f, 1, 1));
          assertThat(model.newton().v()).containsExactly(new double[] {-1, 1}, within(1e-12));
          assertThat(model.regularNewton().v())
              .containsExactly(new double[] {-1, 0}, within(1e-12));
          assertThat(model.uncertainReduction()).isCloseTo(1, within(1e-12));
          assertThat(model.uncertainDirections()).hasSize(1).allMatch(model::hasNegativeCurvature);
        });
  }

  @Test
  void findsTheNullSpaceOfASingularHessian() {
    withEvaluator(
        minimize("(x+2y)^2", Derivatives.HESSIAN).from(1, 1),
        f -> {
          DenseModel model = new DenseModel(candidate(f, 2, -1));
          assertThat(model.isSingular()).isTrue();
          assertThat(model.uncertainDirections()).hasSize(1).noneMatch(model::hasNegativeCurvature);
          double[] v = model.uncertainDirections().get(0).v();
          assertThat(v[0] / v[1]).isCloseTo(-2, within(1e-12));
        });
  }

  /** With x held at 1, the minimum is at y = −2/9. */
  @Test
  void leavesOutAVariableWhoseBoundIsBinding() {
    Bounds box = Bounds.of(new double[] {1, -5}, new double[] {5, 5});
    withEvaluator(
        minimize(QUADRATIC, Derivatives.HESSIAN).from(2, 2).within(box),
        f ->
            assertThat(new DenseModel(candidate(f, 1, 0)).newton().v())
                .containsExactly(new double[] {0, -2.0 / 9}, within(1e-12)));
  }

  private static double[] curvatures(List<DirectionalModel> directions) {
    return directions.stream().mapToDouble(DirectionalModel::curvature).sorted().toArray();
  }
}
