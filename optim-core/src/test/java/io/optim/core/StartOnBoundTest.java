package io.optim.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.formula.Formula;
import io.optim.core.function.Objective;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StartOnBoundTest {
  @ParameterizedTest
  @CsvSource({
    "x*ln(x) + y*ln(y), 1, 0, 0.36787944, 0.36787944",
    "x*ln(x) + y*ln(y), 0, 1, 0.36787944, 0.36787944",
    "x*ln(x) + (1-y)*ln(1-y), 0, 1, 0.36787944, 0.63212056",
    "x - sqrt(x) + (y-0.5)^2, 0, 0.2, 0.25, 0.5"
  })
  void aStartWhereTheFunctionIsNotFiniteIsMovedInside(
      String text, double x, double y, double bestX, double bestY) {
    Formula formula = Formula.parse(text);
    for (Objective f : List.<Objective>of(formula, formula::value)) {
      Result result =
          Downhill.optimizer().solve(Problem.minimize(f).from(x, y).within(Bounds.cube(2, 0, 1)));
      assertThat(result.point()).containsExactly(new double[] {bestX, bestY}, within(1e-6));
    }
  }

  @Test
  void theRunEndsWithTheFaultOfTheStartIfMovingDoesNotHelp() {
    Result result =
        Downhill.optimizer()
            .solve(
                Problem.minimize(Formula.parse("ln(x-0.5)")).from(0).within(Bounds.cube(1, 0, 1)));
    assertThat(result.status()).isEqualTo(Status.NOT_FINITE);
    assertThat(result.point()).containsExactly(0);
    assertThat(result.evaluations()).isEqualTo(3);
  }
}
