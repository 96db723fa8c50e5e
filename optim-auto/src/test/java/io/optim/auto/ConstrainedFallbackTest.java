package io.optim.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Cause;
import io.optim.core.Constraint;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.formula.Formula;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests the budget of CMA-ES after the constrained method has ended on a kink. */
class ConstrainedFallbackTest {
  /** Solves a problem in x, y and z, which are the variables in the given order. */
  private static Result solve(String order, double[] xyz, String f, String... constraints) {
    String[] names = order.split("");
    return Optim.auto()
        .solve(
            Problem.minimize(Formula.parse(f, names))
                .from(order.chars().mapToDouble(name -> xyz[name - 'x']).toArray())
                .subjectTo(
                    Arrays.stream(constraints)
                        .map(text -> Constraint.parse(text, names))
                        .toArray(Constraint[]::new)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"xyz", "zxy", "yzx"})
  void aKinkInAnEqualityIsNamedEarly(String order) {
    for (double z : new double[] {1, 1.01}) {
      Result result =
          solve(order, new double[] {0, 0, z}, "z", "z=sqrt(x^2+y^2)+(x-0.3)^2", "x+y<=1");
      assertThat(result.cause()).as("%s", result).contains(Cause.KINK);
      assertThat(result.evaluations()).isLessThan(3100);
      assertThat(result.value()).isCloseTo(0.09, within(1e-4));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"xyz", "zxy", "yzx"})
  void aFallbackThatCeasesToGainLeavesTheFirstVerdict(String order) {
    for (double d : new double[] {0, 0.01, -0.02}) {
      Result result = solve(order, new double[] {d, 2 * d, 1 + d}, "z", "z>=hypot(x-1,y)");
      assertThat(result.cause()).as("%s", result).contains(Cause.KINK);
      // From some starts CMA-ES gains on the first point, and is then given time to confirm.
      assertThat(result.evaluations()).isLessThan(d == 0 ? 8000 : 80_000);
      assertThat(result.value()).isCloseTo(0, within(1e-3));
    }
  }

  /** On x + y + z = 1 with x = y = t, f = 1 − t + |1 − 2t| is least at t = 1/2. */
  @ParameterizedTest
  @ValueSource(strings = {"xyz", "zxy", "yzx"})
  void aFallbackThatGainsConfirmsTheMinimum(String order) {
    Result result = solve(order, new double[] {3, -2, 1}, "abs(x-1)+2abs(y-x)+abs(z)", "x+y+z<=1");
    assertThat(result.converged()).as("%s", result).isTrue();
    assertThat(result.value()).isCloseTo(0.5, within(1e-6));
  }
}
