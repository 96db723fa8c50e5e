package io.optim.derivativefree;

import static org.assertj.core.api.Assertions.assertThat;

import io.optim.core.Bounds;
import io.optim.derivativefree.internal.BoundedSteps;
import org.junit.jupiter.api.Test;

class SearchGuardsTest {
  @Test
  void aStepThatIsNaNLeavesItsVariable() {
    double[] d = {Double.NaN, 1};
    assertThat(BoundedSteps.projectedStep(Bounds.cube(2, 0, 9), new double[] {1, 2}, 3, d))
        .containsExactly(1, 5);
  }
}
