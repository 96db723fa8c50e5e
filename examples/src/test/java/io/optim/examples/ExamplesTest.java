package io.optim.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.optim.core.Result;
import io.optim.core.Trace;
import io.optim.core.function.Objective;
import io.optim.leastsquares.Fit;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

  /** The expected values are those of Bates and Watts, to the digits that they print. */
  @Test
  void theEnzymeFitMatchesTheBook() {
    Fit fit = EnzymeFit.solve();
    assertThat(fit.converged()).as("%s", fit).isTrue();
    assertThat(fit.value("Vmax")).isCloseTo(212.7, within(0.05));
    assertThat(fit.value("K")).isCloseTo(0.0641, within(5e-5));
    assertThat(fit.error("Vmax")).isCloseTo(6.95, within(5e-3));
  }

  /** The Lagrange conditions give h = 2r, and the multiplier 2/r. */
  @Test
  void theCheapestCanIsAsTallAsItIsWide() {
    double radius = Math.cbrt(CheapestCan.MILLILITRES / (2 * Math.PI));
    Result can = CheapestCan.solve();
    assertThat(can.converged()).as("%s", can).isTrue();
    assertThat(can.point()).containsExactly(new double[] {radius, 2 * radius}, within(1e-5));
    assertThat(can.multipliers().orElseThrow()[0]).isCloseTo(2 / radius, within(1e-5));
  }

  @Test
  void theNoisyExperimentEndsWithinTheNoiseOfItsMinimum() {
    for (long seed = 1; seed <= 5; seed++) {
      assertThat(NoisyExperiment.trueLoss(NoisyExperiment.solve(seed).point()))
          .isCloseTo(1, within(3 * NoisyExperiment.NOISE));
    }
  }

  @Test
  void aCrashedRunGoesOnWhereItEnded(@TempDir Path folder) {
    int crashAt = 40;
    int[] calls = {0};
    Objective crashing =
        x -> {
          if (++calls[0] == crashAt) {
            throw new IllegalStateException("power cut");
          }
          return ResumedRun.model(x);
        };
    Path journal = folder.resolve("crashed");
    assertThatThrownBy(() -> ResumedRun.solve(crashing, journal)).hasMessage("power cut");
    Result resumed = ResumedRun.solve(crashing, journal);
    Result unbroken = ResumedRun.solve(ResumedRun::model, folder.resolve("unbroken"));
    assertThat(resumed.point()).containsExactly(unbroken.point());
    assertThat(calls[0]).isEqualTo(unbroken.evaluations() + 1);
  }
}
