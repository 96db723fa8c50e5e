package io.optim.testfunctions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.optim.core.function.DifferentiableObjective;
import io.optim.core.internal.linear.Vectors;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ResidualsTest {
  static List<TestFunction> functions() {
    return TestFunctions.moreGarbowHillstrom();
  }

  @ParameterizedTest
  @MethodSource("functions")
  void theTermsAddUpToTheFunction(TestFunction f) {
    double[] x = f.starts().get(0);
    double[] whole = new double[x.length];
    double[] byTerms = new double[x.length];
    double value = f.valueAndGradient(x, whole);
    assertThat(((DifferentiableObjective) f.residuals().orElseThrow()).valueAndGradient(x, byTerms))
        .isCloseTo(value, withinPercentage(1e-10));
    assertThat(byTerms).containsExactly(whole, within(1e-12 * Vectors.maxAbs(whole)));
  }

  @Test
  void otherFunctionsHaveNone() {
    assertThat(TestFunctions.named("ackley").residuals()).isEmpty();
  }
}
