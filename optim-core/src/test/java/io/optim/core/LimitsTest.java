package io.optim.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.optim.core.internal.facade.Internals;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class LimitsTest {
  @Test
  void eachLimitCanBeReadBack() {
    Limits limits =
        Limits.none().withIterations(0).withEvaluations(7).withTime(Duration.ofMillis(1500));
    assertThat(limits.maxIterations()).hasValue(0);
    assertThat(limits.maxEvaluations()).hasValue(7);
    assertThat(limits.maxTime()).hasValue(Duration.ofMillis(1500));
    assertThat(Limits.none().maxIterations()).isEmpty();
    assertThat(Limits.none().maxEvaluations()).isEmpty();
    assertThat(Limits.none().maxTime()).isEmpty();
  }

  @Test
  void anOptimizerHasItsRulesLimitsOrElseItsMethods() {
    assertThat(Internals.of(Downhill.optimizer()).limits(1000).maxIterations())
        .hasValue(200 * 1000);
    Limits given =
        Internals.of(Downhill.optimizer().orStopWhen(Limits.none().withEvaluations(9)))
            .limits(1000);
    assertThat(given.maxEvaluations()).hasValue(9);
    assertThat(given.maxIterations()).isEmpty();
  }
}
