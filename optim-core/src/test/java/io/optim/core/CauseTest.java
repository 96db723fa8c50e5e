package io.optim.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.optim.core.formula.Formula;
import java.lang.reflect.Field;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CauseTest {
  private static final Problem BOWL =
      Problem.minimize(Formula.parse("x^2")).from(1).within(Bounds.cube(1, -2, 2));

  private static final StopRule KINKED =
      () -> iteration -> Optional.of(Verdict.of(Status.NO_PROGRESS, Cause.KINK, () -> "mine"));

  @Test
  void eachConstantIsNamedAsItsField() throws IllegalAccessException {
    assertThat(Cause.class.getFields()).isNotEmpty();
    for (Field field : Cause.class.getFields()) {
      assertThat(((Cause) field.get(null)).name()).isEqualTo(field.getName());
      assertThat(field.get(null)).hasToString(field.getName());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "CONVERGED,",
    "ITERATION_LIMIT, LIMIT",
    "EVALUATION_LIMIT, LIMIT",
    "TIME_LIMIT, LIMIT",
    "STOPPED, STOPPED",
    "NO_PROGRESS, UNKNOWN",
    "UNBOUNDED, UNBOUNDED",
    "NOT_FINITE, NOT_FINITE"
  })
  void aVerdictWithoutACauseHasTheOneThatItsStatusImplies(Status status, String cause) {
    assertThat(Verdict.of(status, () -> "").cause().map(Cause::name))
        .isEqualTo(Optional.ofNullable(cause));
  }

  @Test
  void convergenceHasNoCause() {
    assertThat(Downhill.optimizer().solve(BOWL).cause()).isEmpty();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Verdict.of(Status.CONVERGED, Cause.KINK, () -> ""))
        .withMessageContaining("KINK");
  }

  @Test
  void aCauseSurvivesEveryWrappingOfItsVerdict() {
    Optimizer kinked = Optimizer.of(new Downhill(true), KINKED);
    assertThat(
            Stream.of(
                kinked,
                Optimizer.of(new Downhill(true), KINKED.inARow(2)),
                Optimizer.of(new Downhill(true), KINKED.and(Limits.none().withIterations(1))),
                kinked.multistart(2),
                kinked.polishedBy(kinked)))
        .allSatisfy(optimizer -> assertThat(optimizer.solve(BOWL).cause()).hasValue(Cause.KINK));
  }

  @Test
  void theLoopNamesTheCausesThatItFindsItself() {
    assertThat(Optimizer.of(new Downhill(true), Limits.none()).solve(BOWL).cause())
        .hasValue(Cause.RULE_NOT_MET);
    assertThat(Downhill.optimizer().minimize(Formula.parse("-x^2"), 1).cause())
        .hasValue(Cause.UNBOUNDED);
    assertThat(Downhill.optimizer().minimize(Formula.parse("ln(x)"), -1).cause())
        .hasValue(Cause.NOT_FINITE);
  }
}
