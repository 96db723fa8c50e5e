package io.optim.derivativefree.internal.standard;

import static org.assertj.core.api.Assertions.assertThat;

import io.optim.core.Method;
import io.optim.core.Optimizer;
import io.optim.core.Point;
import io.optim.core.function.Objective;
import io.optim.derivativefree.internal.BoundedSteps;
import io.optim.derivativefree.internal.direct.ShorRAlgorithm;
import io.optim.stopping.Stop;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class KinkRestartsTest {
  /** Returns the evidence of a first run and a restart from (1, 1). */
  private static KinkRestarts afterRestart(Objective objective) {
    List<KinkRestarts> evidence = new ArrayList<>();
    Method method =
        f -> {
          KinkRestarts kinks = new KinkRestarts(f, true, false);
          Point start = BoundedSteps.evaluateStart(f);
          for (int k = 0; k < 2; k++) {
            ShorRAlgorithm run = kinks.start(start, false, 0, value -> 1e-9);
            assertThat(run.step()).isFalse();
            kinks.record(false, false);
          }
          evidence.add(kinks);
          return new HybridSearch(f, kinks);
        };
    Optimizer.of(method, Stop.iterations(0)).minimize(objective, 1, 1);
    return evidence.get(0);
  }

  /** The function is finite only on the diagonal, along which it falls. */
  @Test
  void aRestartWithoutFiniteValuesConfirmsNothing() {
    KinkRestarts kinks = afterRestart(x -> x[0] == x[1] ? x[0] : Double.NaN);
    assertThat(kinks.isConfirmed()).isFalse();
    assertThat(kinks.hasFailed()).isTrue();
  }

  @Test
  void aRestartOnLevelGroundConfirms() {
    assertThat(afterRestart(x -> 2).isConfirmed()).isTrue();
  }
}
