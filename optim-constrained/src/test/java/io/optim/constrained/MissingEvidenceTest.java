package io.optim.constrained;

import static org.assertj.core.api.Assertions.assertThat;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.core.Cause;
import io.optim.core.Constraint;
import io.optim.core.Evaluator;
import io.optim.core.Method;
import io.optim.core.Optimizer;
import io.optim.core.Point;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.internal.verdict.Verdicts;
import io.optim.stopping.Stop;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks that a penalty method does not repeat an inner claim that it could not test. */
class MissingEvidenceTest {
  /** A method that claims convergence at (1, 1). */
  private record Credulous() implements Method {
    @Override
    public boolean usesGradient() {
      return true;
    }

    @Override
    public Stepper start(Evaluator f) {
      Point point = f.newPoint();
      point.moveTo(new double[] {1, 1});
      Optional<Verdict> claim =
          Optional.of(Verdicts.converged(ConstrainedMessages.MINIMUM_AT_VERTEX));
      return new Stepper() {
        @Override
        public Point current() {
          return point;
        }

        @Override
        public Optional<Verdict> step() {
          return claim;
        }

        @Override
        public double stepSize() {
          return 0;
        }
      };
    }
  }

  private static Result solve(DifferentiableObjective f, DifferentiableObjective c) {
    return Constrained.exteriorPenalty()
        .inner(Optimizer.of(new Credulous(), Stop.converged()))
        .build()
        .solve(Problem.minimize(f).from(2, 2).subjectTo(Constraint.atMost(c, 10)));
  }

  private static double sum(double[] x, double[] gradient) {
    gradient[0] = 1;
    gradient[1] = 1;
    return x[0] + x[1];
  }

  /** The sum falls with y, but its steepest descent leaves the domain x ≥ 1 at once. */
  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
  void anUndefinedFirstTrialIsNoEvidence(double outside) {
    Result result = solve((x, g) -> sum(x, g) + (x[0] < 1 ? outside : 0), MissingEvidenceTest::sum);
    assertThat(result.status()).as("%s", result).isEqualTo(Status.NO_PROGRESS);
  }

  /** The root has an infinite slope at x = 1, where the constraint is not active. */
  @Test
  void anInfiniteDerivativeIsNoEvidence() {
    Result result =
        solve(
            MissingEvidenceTest::sum,
            (x, g) -> {
              g[0] = 0.5 / Math.sqrt(x[0] - 1);
              g[1] = 0;
              return Math.sqrt(x[0] - 1);
            });
    assertThat(result.cause()).as("%s", result).hasValue(Cause.NOT_FINITE);
  }
}
