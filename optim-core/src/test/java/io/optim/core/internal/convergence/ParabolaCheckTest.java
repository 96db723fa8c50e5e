package io.optim.core.internal.convergence;

import static io.optim.core.internal.convergence.ConvergenceFixtures.candidate;
import static io.optim.core.internal.convergence.ConvergenceFixtures.minimize;
import static io.optim.core.internal.convergence.ConvergenceFixtures.withEvaluator;
import static org.assertj.core.api.Assertions.assertThat;

import io.optim.core.internal.convergence.ConvergenceFixtures.Derivatives;
import io.optim.core.internal.convergence.LineProfile.Shape;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParabolaCheckTest {
  /** The model is t², and f is tried at t = ±0.01, where the model predicts a rise of 1e-4. */
  @ParameterizedTest
  @CsvSource({
    "x^2, QUADRATIC",
    "1.5x^2, QUADRATIC",
    "10x^2, SMOOTH",
    "x^4, SMOOTH",
    "0.001abs(x), KINK",
    "x^3, LOWER",
    "-x^2, LOWER"
  })
  void classifiesALineAgainstTheModel(String text, Shape expected) {
    withEvaluator(
        minimize(text, Derivatives.GRADIENT).from(1),
        f -> {
          DirectionalModel model = new DirectionalModel(new double[] {1}, 0, 2);
          assertThat(new ParabolaCheck(candidate(f, 0), model).from(0.01, false).shape())
              .isEqualTo(expected);
        });
  }
}
