package io.optim.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SubjectToTest {
  private static final String PARABOLA =
      " \"(x-2)^2+(y-1)^2\" --from 0,1 --subject-to \"y >= x^2\" --subject-to \"x+y <= 2\" ";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "--method standard",
        "--method penalty --inner bfgs --r 2 --r-factor 4",
        "--method barrier",
        "--method inverse-barrier --gap 1e-7",
        "--method augmented-lagrangian --inner dfp --eps1 1e-7",
        "--method de --box -3:3 --seed 1 --max-evaluations 2000 --polish",
        "--box -3:3 --multistart 3"
      })
  void everyMethodGivesThePointAndTheMultipliers(String options) {
    Outcome outcome = Outcome.ofLine("minimize" + PARABOLA + options + " --json");
    JsonObject json = outcome.json();
    assertThat(outcome.code()).as(outcome.out()).isZero();
    assertThat(outcome.err()).contains("subject to: y >= x^2");
    assertThat(json.get("feasible").getAsBoolean()).isTrue();
    assertThat(json.get("violation").getAsDouble()).isLessThan(1e-7);
    assertThat(Outcome.numbers(json.get("point")))
        .containsExactly(new double[] {1, 1}, within(1e-6));
    assertThat(Outcome.numbers(json.get("multipliers")))
        .containsExactly(new double[] {2.0 / 3, -2.0 / 3}, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"y\" --subject-to \"x^2+y^2 <= 4\" | x y | 0 -2",
        "\"max ab\" --subject-to \"a+2b = 8\" | a b | 4 2",
        "\"f(r, h) = r^2\" --subject-to \"r-h = 1\" --subject-to \"-h <= -2\" | r h | 3 2",
        "\"0\" --subject-to \"x+y = 3\" --subject-to \"x-y = 1\" | x y | 2 1",
        "\"x\" --variables y,x --subject-to \"x >= (y-3)^2\" | y x | 3 0"
      })
  void constraintsBringTheirVariables(String problem, String names, String point) {
    JsonObject json = Outcome.ofLine("minimize " + problem + " --from 1,1 --json").json();
    assertThat(json.getAsJsonArray("variables"))
        .map(JsonElement::getAsString)
        .containsExactly(names.split(" "));
    assertThat(Outcome.numbers(json.get("point")))
        .containsExactly(
            Arrays.stream(point.split(" ")).mapToDouble(Double::parseDouble).toArray(),
            within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--method de --box -3:3 --max-evaluations 500"})
  void anInfeasibleEndIsAFailure(String options) {
    Outcome outcome = Outcome.ofLine("minimize" + PARABOLA + "--subject-to x>=2 " + options);
    assertThat(outcome.code()).isEqualTo(1);
    assertThat(outcome.out()).contains("NOT feasible", "is violated by");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--method dfp | --method penalty --inner dfp",
        "--subject-to --json | needs a constraint",
        "--r 2 | --r has no effect on auto",
        "--eps1 0.1 | --gradient-tolerance has no effect on sqp",
        "--method penalty --inner sqp | --inner takes",
        "--method barrier --subject-to x=1 | is an equality",
        "--subject-to x+y | needs =, <= or >=",
        "--feasibility-tolerance -1 | not negative"
      })
  void badInputIsNamed(String options, String cause) {
    Outcome outcome = Outcome.ofLine("minimize" + PARABOLA + options);
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains(cause);
  }

  @Test
  void aTestFunctionIsComparedWithItsConstrainedOptimum() {
    JsonObject trial =
        Outcome.ofLine("compare --function rosenbrock --subject-to x1<=0.5 --json")
            .json()
            .getAsJsonArray("trials")
            .get(0)
            .getAsJsonObject();
    assertThat(trial.get("value").getAsDouble()).isCloseTo(0.25, within(1e-9));
    assertThat(trial.get("valueError").getAsDouble()).isLessThan(1e-9);
  }

  @Test
  void theReportChecksEachConstraint(@TempDir Path folder) throws IOException {
    assertThat(
            Outcome.ofLine(
                    "report" + PARABOLA + "--subject-to x>=-3 --method sqp,penalty --out " + folder)
                .code())
        .isZero();
    assertThat(Files.readString(folder.resolve("tables/constraints-1.csv")))
        .contains("sqp,x + y <= 2,2,yes,-0.666667", "penalty,x >= -3,1,no,0");
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("<mo>≥</mo>", "x + y &lt;= 2");
    assertThat(Files.readString(folder.resolve("report.tex"))).contains("\\le ");
  }

  @ParameterizedTest
  @CsvSource({"x^2+y^2, '1,1'", "x^2, 1"})
  void aPlotTintsTheInfeasibleSide(String f, String start, @TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("plot.png");
    assertThat(
            Outcome.ofLine(
                    "plot "
                        + f
                        + " --from "
                        + start
                        + " --subject-to x>=0.1 --window -2:2 --out "
                        + file)
                .code())
        .isZero();
    BufferedImage image = ImageIO.read(file.toFile());
    IntFunction<Long> tinted =
        column ->
            IntStream.range(0, image.getHeight())
                .filter(row -> (image.getRGB(column, row) & 0xFFFFFF) == 0xF3E3DC)
                .count();
    assertThat(tinted.apply(image.getWidth() / 4)).isGreaterThan(image.getHeight() / 2);
    assertThat(tinted.apply(2 * image.getWidth() / 3)).isZero();
  }
}
