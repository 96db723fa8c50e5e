package io.optim.lab.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.optim.core.Problem;
import io.optim.core.formula.Formula;
import io.optim.core.internal.linear.Vectors;
import io.optim.lab.internal.language.Wording;
import io.optim.lab.study.Comparison;
import io.optim.lab.study.Trial;
import io.optim.quasinewton.Descent;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlotTest {
  @Test
  void aLegendIsTranslatedApartFromTheUsersNames() {
    List<Trial> trials =
        Comparison.builder()
            .method("dfp", Descent.standard())
            .method("mine from (home)", Descent.standard())
            .problem(
                "f",
                Problem.minimize(Formula.parse("x^2 + y^2")),
                new double[] {1, 2},
                new double[] {3, 4})
            .run()
            .trials();

    assertThat(Charts.label(trials.get(0), trials)).hasToString("dfp from (1, 2)");
    assertThat(
            trials.stream()
                .limit(2)
                .map(trial -> Wording.of("ru").render(Charts.label(trial, trials))))
        .containsExactly("ДФП из (1, 2)", "mine from (home) из (1, 2)");
  }

  @ParameterizedTest
  @CsvSource({"x - ln x, 1", "x^2 + sqrt(y), 2", "x^2 + y^2 + z^2, 3", "x + y, 2", "0x + 0y, 2"})
  void awkwardFunctionsAreDrawnWithTheirPath(String formula, int n) throws IOException {
    List<Trial> trials =
        Comparison.builder()
            .method("standard", Descent.standard())
            .problem(formula, Problem.minimize(Formula.parse(formula)).from(Vectors.filled(n, 2)))
            .run()
            .trials();
    for (Plot plot : List.of(Plot.contours(trials), Plot.convergence(trials))) {
      BufferedImage image = ImageIO.read(new ByteArrayInputStream(plot.toPng()));
      // The first series is Okabe and Ito's blue. The legend lies to the right of these pixels.
      assertThat(image.getRGB(0, 0, 1080, image.getHeight(), null, 0, 1080)).contains(0xFF0072B2);
    }
    assertThatThrownBy(() -> Plot.population(trials.get(0))).hasMessageContaining("no population");
  }
}
