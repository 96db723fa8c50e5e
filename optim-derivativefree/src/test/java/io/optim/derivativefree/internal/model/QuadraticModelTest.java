package io.optim.derivativefree.internal.model;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.optim.core.internal.CancellationToken;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class QuadraticModelTest {
  @Test
  void aStopIsNoticedInTheLinearAlgebra() {
    CancellationToken stopped =
        new CancellationToken() {
          @Override
          public void checkpoint() {
            throw new CancellationException();
          }

          @Override
          public boolean isFirstCall() {
            return false;
          }
        };
    assertThatThrownBy(() -> stopped.runAsCurrent(() -> QuadraticModel.zero(3).eigensystem()))
        .isInstanceOf(CancellationException.class);
  }
}
