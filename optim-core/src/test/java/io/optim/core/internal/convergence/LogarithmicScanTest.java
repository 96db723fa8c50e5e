package io.optim.core.internal.convergence;

import static io.optim.core.internal.convergence.ConvergenceFixtures.candidate;
import static io.optim.core.internal.convergence.ConvergenceFixtures.minimize;
import static io.optim.core.internal.convergence.ConvergenceFixtures.withEvaluator;
import static org.assertj.core.api.Assertions.assertThat;

import io.optim.core.formula.Formula;
import io.optim.core.internal.convergence.ConvergenceFixtures.Derivatives;
import io.optim.core.internal.convergence.LineProfile.Shape;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LogarithmicScanTest {
  /** The last two dip only for −0.001 < x < 0, and fall visibly only for |x| > 1000. */
  @ParameterizedTest
  @ValueSource(strings = {"x^3", "-x^3", "-x^4", "x^5", "1e12x^4+1e9x^3", "1-(x/1e6)^6"})
  void findsALowerPointBesideADegenerateStationaryPoint(String text) {
    Formula formula = Formula.parse(text);
    scan(
        text,
        0,
        scan -> {
          LineProfile profile = scan.profile();
          assertThat(profile.shape()).isEqualTo(Shape.LOWER);
          assertThat(profile.change())
              .isNegative()
              .isEqualTo(formula.value(profile.step()) - formula.value(new double[1]));
        });
  }

  /** The last is level for x ≤ 1 and a fourth power beyond, so its minimum is attained. */
  @ParameterizedTest
  @ValueSource(strings = {"x^4", "x^8", "5+x^4", "(x-1+abs(x-1))^4"})
  void acceptsAFlatMinimum(String text) {
    scan(
        text,
        0,
        scan -> {
          assertThat(scan.profile().shape()).isEqualTo(Shape.SMOOTH);
          assertThat(scan.wasLevel()).isFalse();
        });
  }

  @Test
  void recognisesAnAsymptote() {
    scan("1+exp(-x)", 60, scan -> assertThat(scan.profile().shape()).isEqualTo(Shape.ASYMPTOTE));
  }

  @Test
  void recognisesAConstant() {
    scan(
        "7+0*x",
        0,
        scan -> {
          assertThat(scan.profile().shape()).isEqualTo(Shape.SMOOTH);
          assertThat(scan.wasLevel()).isTrue();
        });
  }

  @ParameterizedTest
  @CsvSource({"x^4, SMOOTH", "x^3, LOWER", "-x^4, LOWER", "x^4+0.01x^3, LOWER"})
  void theShortScanGoesOnIfTheSidesDiffer(String text, Shape expected) {
    scan(text, 0, scan -> assertThat(scan.profileIfAsymmetric().shape()).isEqualTo(expected));
  }

  private static void scan(String text, double x, Consumer<LogarithmicScan> test) {
    withEvaluator(
        minimize(text, Derivatives.HESSIAN).from(0),
        f -> {
          CandidatePoint candidate = candidate(f, x);
          test.accept(
              new LogarithmicScan(
                  candidate,
                  new DenseModel(candidate),
                  new double[] {1},
                  candidate.negligibleReduction));
        });
  }
}
