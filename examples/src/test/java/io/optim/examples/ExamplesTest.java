package io.optim.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Result;
import io.optim.core.Trace;
import java.util.Arrays;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;

class ExamplesTest {
  @Test
  void courseworkMatchesTheHandCalculation() {
    Trace trace = new Trace();
    assertThat(Coursework.solve(trace).point())
        .containsExactly(new double[] {2, -1}, within(1e-12));
    assertThat(trace.toString()).contains("0.1625129803", "0.8374870197");
  }

  /** The loss is strictly convex, so a vanishing gradient proves the minimum. */
  @Test
  void theRegressionReachesItsMinimum() {
    LogisticRegression loss = new LogisticRegression();
    Result fit = loss.fit();
    double[] gradient = new double[LogisticRegression.FEATURES];
    loss.valueAndGradient(fit.point(), gradient);
    assertThat(fit.converged()).as("%s", fit).isTrue();
    assertThat(Arrays.stream(gradient).map(Math::abs).max().orElseThrow()).isLessThan(1e-7);
  }

  @Test
  void theCalibrationRecoversItsParameters() {
    Result result = Calibration.solve();
    assertThat(result.converged()).as("%s", result).isTrue();
    assertThat(result.point()[0]).isCloseTo(1.2e-3, within(1e-9));
    assertThat(result.point()[1]).isCloseTo(21.5, within(1e-5));
  }

  @Test
  void theGlobalSearchFindsTheSamePointOnTwoThreads() {
    ExecutorService threads = Executors.newFixedThreadPool(2);
    double[] found = GlobalSearch.solve(threads).point();
    threads.shutdown();
    assertThat(found)
        .containsExactly(new double[] {1.5, 1.5, 1.5, 1.5, 1.5}, within(1e-7))
        .containsExactly(GlobalSearch.solve(Runnable::run).point());
  }

  @Test
  void ownPartsAreUsed() {
    Result result = OwnParts.solve();
    assertThat(result.reason()).isEqualTo("the gradient fell a billionfold");
    assertThat(result.point()).containsExactly(new double[] {1, -2}, within(1e-7));
  }
}
