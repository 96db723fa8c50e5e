package io.optim.core.internal.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import io.optim.core.Constraint;
import io.optim.core.Limits;
import io.optim.core.Problem;
import io.optim.core.formula.Formula;
import io.optim.core.function.Residuals;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.linear.RowMatrix;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class EvaluatedPointTest {
  /** A dense square matrix of this size would take 320 GB. */
  private static final int HUGE = 200_000;

  private static EvaluatedPoint at(Problem problem, boolean usesResiduals, double... x) {
    EvaluatedPoint point =
        EvaluatedPoint.unevaluated(
            new EvaluationContext(Internals.of(problem), x, Limits.none(), usesResiduals, null));
    point.moveTo(x, 0, x);
    return point;
  }

  @Test
  void aJacobianThatNobodyAsksForIsNeverAllocated() {
    Constraint chain =
        Constraint.many(
            (x, c) -> Arrays.setAll(c, i -> x[i + 1] - x[i]),
            new double[HUGE - 1],
            new double[HUGE - 1]);
    Constraint first = Constraint.atMost((x, gradient) -> (gradient[0] = 1) * x[0], -2);
    EvaluatedPoint point =
        at(Problem.minimize(x -> x[0]).subjectTo(chain, first), false, new double[HUGE]);
    assertThat(point.constraintState().violation()).isEqualTo(2);
  }

  @Test
  void aTriangleThatNobodyAsksForIsNeverAllocated() {
    Residuals one = Residuals.of(1, (x, r) -> r[0] = x[0] - 3);
    assertThat(at(Problem.minimize(one), true, new double[HUGE]).value()).isEqualTo(9);
  }

  @Test
  void derivativesAreReadByRowsAndProducts() {
    Problem problem =
        Problem.minimize(Formula.parse("x^2 + y^3 + z"))
            .subjectTo(Constraint.parse("x*y = 1"), Constraint.parse("z^2 - x <= 0"));
    EvaluatedPoint point = at(problem, false, 2, 3, 5);
    RowMatrix jacobian = point.jacobian();
    assertThat(List.of(jacobian.rows(), jacobian.columns())).containsExactly(2, 3);
    assertThat(jacobian.toArray()).isDeepEqualTo(new double[][] {{3, 2, 0}, {-1, 0, 10}});
    assertThat(jacobian.times(new double[] {1, 10, 100})).containsExactly(23, 999);
    double[] sum = {1, 1, 1};
    jacobian.addTransposeTimes(2, new double[] {1, 10}, sum);
    assertThat(sum).containsExactly(-13, 5, 201);
    // 2 ∇²f − 7 ∇²(xy) − 11 ∇²(z² − x).
    assertThat(point.lagrangianHessian(2, new double[] {7, 11}).toArray())
        .isDeepEqualTo(new double[][] {{4, -7, 0}, {-7, 36, 0}, {0, 0, -22}});
  }
}
