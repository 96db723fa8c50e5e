package io.optim.lab.plot;

import static io.optim.core.internal.message.Message.literal;
import static org.assertj.core.api.Assertions.assertThat;

import io.optim.core.Problem;
import io.optim.core.formula.Formula;
import io.optim.lab.internal.language.Wording;
import io.optim.lab.study.Comparison;
import io.optim.lab.study.Trial;
import io.optim.quasinewton.Descent;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class LegibilityTest {
  private static LocalizedChart blank(String title) {
    return Charts.blank(literal(title), literal("x"), literal("y"), 300);
  }

  private static BufferedImage picture(String formula, double start) throws IOException {
    Problem problem = Problem.minimize(Formula.parse(formula)).from(start);
    List<Trial> trials =
        Comparison.builder()
            .method("standard", Descent.standard())
            .problem("f", problem)
            .run()
            .trials();
    return ImageIO.read(new ByteArrayInputStream(Plot.contours(trials).toPng()));
  }

  @Test
  void aPathWithHugeValuesIsDrawn() throws IOException {
    BufferedImage image = picture("x^2", 2e6);
    int[] leftHalf =
        image.getRGB(0, 0, image.getWidth() / 2, image.getHeight(), null, 0, image.getWidth() / 2);
    assertThat(Arrays.stream(leftHalf).filter(rgb -> rgb == new Color(0x0072B2).getRGB()).count())
        .isGreaterThan(200);
  }

  @Test
  void ticksOnALargeOffsetDiffer() {
    Function<Double, String> label = blank("").getStyler().getYAxisTickLabelsFormattingFunction();
    assertThat(Stream.of(1e6 + 0.1, 0.1 + 0.2).map(label)).containsExactly("1000000.1", "0.3");
  }

  @Test
  void ofThirtyDecadesAFewAreLabelled() {
    LocalizedChart chart = blank("");
    Charts.horizontalAxis(chart, true, 30, 1e-30, 0.1);
    assertThat(
            IntStream.rangeClosed(1, 30)
                .mapToObj(k -> Math.pow(10, -k))
                .map(chart.getStyler().getXAxisTickLabelsFormattingFunction())
                .filter(text -> !text.isBlank()))
        .hasSizeBetween(4, 8);
  }

  @Test
  void aChartGrowsWithItsLegendAndSaysWhenThatIsCut() {
    LocalizedChart chart = blank("Paths");
    IntConsumer add =
        k -> Charts.line(chart, literal("path " + k), k, new double[] {0, 1}, new double[] {0, k});
    IntStream.range(0, 32).forEach(add);
    assertThat(Charts.fitLegend(chart))
        .isGreaterThan(32 * 2 * chart.getStyler().getLegendFont().getSize());
    IntStream.range(32, 100).forEach(add);
    Charts.fitLegend(chart);
    chart.renderTexts(Wording.ENGLISH);
    assertThat(chart.getTitle()).isEqualTo("Paths (the legend has 48 of 100)");
    chart.renderTexts(Wording.of("ru"));
    assertThat(chart.getTitle()).isEqualTo("Paths (в легенде 48 из 100)");
  }

  @Test
  void aLongSeriesKeepsItsEndsAndItsSpikes() {
    double[] x = IntStream.range(0, 1_000_000).asDoubleStream().toArray();
    double[] y = new double[x.length];
    y[123_456] = 1;
    y[654_321] = -1;
    assertThat(Decimation.of(x, y))
        .hasSizeLessThan(10_000)
        .isSorted()
        .contains(0, 1, 2, 123_456, 654_321, 999_999);
  }
}
