package io.optim.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Cause;
import io.optim.core.Result;
import io.optim.core.function.Residuals;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** A sum of squares that is too large for dense steps is still examined for a plateau. */
class LargePlateauTest {
  private static final int N = 2001;

  @Test
  void aSaturatedResidualIsNoMinimum() {
    for (int k = 0; k < 2; k++) {
      int a = 700 * k;
      int b = 1 + 4 * k;
      Residuals f =
          Residuals.of(
              N,
              (x, r) -> {
                Arrays.setAll(r, i -> x[i] - 1);
                r[a] = Math.tanh(x[a]);
                r[b] = Math.tanh(x[b] + x[a] * x[a] / 20);
              });
      double[] start = new double[N];
      start[a] = 40 + k;
      start[b] = 0.5 - start[a] * start[a] / 20;
      Result result = Optim.auto().minimize(f, start);
      assertThat(result.cause()).as(result.reason()).contains(Cause.PLATEAU);
    }
  }

  @Test
  void aMisfitIsNoPlateau() {
    Residuals f = Residuals.of(2 * N, (x, r) -> Arrays.setAll(r, i -> x[i / 2] - 1 - 2 * (i % 2)));
    Result result = Optim.auto().minimize(f, new double[N]);
    assertThat(result.converged()).as(result.reason()).isTrue();
    assertThat(result.value()).isCloseTo(2 * N, within(1e-6));
  }
}
