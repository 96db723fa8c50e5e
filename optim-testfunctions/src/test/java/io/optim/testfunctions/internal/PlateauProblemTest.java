package io.optim.testfunctions.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.problem.ProblemDefinition;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class PlateauProblemTest {
  @Test
  void eachSlopeIsTheDerivativeOfItsShape() {
    for (PlateauShape shape : PlateauShape.values()) {
      for (double e : new double[] {-0.2, 0.03, 0.1, 2}) {
        double difference = (shape.value(e + 1e-6) - shape.value(e - 1e-6)) / 2e-6;
        assertThat(shape.slope(e)).isCloseTo(difference, within(1e-7));
        assertThat(shape.value(shape.zeroFrom(e))).isCloseTo(0, within(0.0));
      }
    }
  }

  @Test
  void theStartIsNoMinimumAndNaNIsRefused() {
    for (int seed = 0; seed < 100; seed++) {
      PlateauProblem planted = new PlateauProblem(seed);
      ProblemDefinition problem = Internals.of(planted.problem());
      double[] start = Objects.requireNonNull(problem.start());
      Objective f = problem.objective();
      assertThat(f instanceof DifferentiableObjective).isEqualTo(planted.hasJacobian());
      assertThat(f.value(start)).isNotNaN();
      if (problem.effectiveBounds() == null && !planted.hasOptimumAtInfinity()) {
        assertThat(planted.descendsFrom(start)).as("%s", planted).isTrue();
        assertThat(planted.isSolvedAt(start)).as("%s", planted).isFalse();
      }
      assertThatIllegalStateException()
          .isThrownBy(() -> f.value(Vectors.filled(start.length, Double.NaN)));
    }
  }
}
