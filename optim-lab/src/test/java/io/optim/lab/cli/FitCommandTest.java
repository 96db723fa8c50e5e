package io.optim.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitCommandTest {
  /** In the table, ¶ ends a line; in the options, ~ stands for a space. */
  private static Outcome fit(String model, String table, String options) {
    Stream<String> words =
        Arrays.stream(options.split(" "))
            .filter(word -> !word.isEmpty())
            .map(word -> word.replace('~', ' '));
    return Outcome.of(
        table.replace('¶', '\n').getBytes(StandardCharsets.UTF_8),
        false,
        Stream.concat(Stream.of("fit", model, "-"), words).toArray(String[]::new));
  }

  /** In every table the wanted columns lie on a line with the slope 2 and the intercept 1. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      value = {
        "a*x+b => 1,3¶2,5¶4,9 => ''",
        "at+b => p,q¶1,3¶2,5¶4,9 => ''",
        "V(s) = as+b => 1,3¶2,5¶4,9 => ''",
        "a*x+b => Y,X¶3,1¶5,2¶9,4 => ''",
        "a*x+b => a,b¶1,3¶2,5¶4,9 => ''",
        "a*x+b => x,y¶s,b¶1,3¶2,5¶4,9 => --start b=1",
        "a*x+b => ,time,level¶0,1,3¶1,2,5¶2,4,9 => ''",
        "a*x+b => level,day¶1,2024-01-01¶3,2024-01-02¶7,2024-01-04 => ''",
        "a*x+b => day,at,level¶2024-01-01,10:00:00,1¶2024-01-01,10:00:01,3¶2024-01-01,10:00:03,7 =>"
            + " ''",
        "U = a*I + b => T,U (V),I (mA)¶7,3,1¶8,5,2¶6,9,4 => ''",
        "a*I + b => U,I¶3,1¶5,2¶9,4 => ''",
        "a*x+b => 1,3,0.1¶2,5,0.2¶4,9,0.1 => --sigma 3",
        "a*x+b => b,in,out¶7,1,3¶8,2,5¶6,4,9 => --x in --y 3",
        "a*w+b => k;U, mV;I, mA¶7;1;3¶8;2;5¶6;4;9 => --x w=U,~mV --y I",
        "a*x+b => k;U, mV;I, mA¶7;1;3¶8;2;5¶6;4;9 => --x U,~mV --y I",
        "a*x1+b+0*x2 => 3,1,7¶5,2,8¶9,4,6 => --x 2,3",
        "a*p+b+c*q => p,q,r¶1,7,3¶2,8,5¶4,6,9¶5,5,11 => --fix c=0 --start a=0,5,b=2 --bound"
            + " a=0:;b=:3",
        "ln(y) = ln(a*x+b) => 1,3¶2,5¶4,9 => --loss soft-l1:0,1",
        "a*x+b => junk¶1:3¶2:5¶4:9¶9:9 => --separator : --lines 2:4 --decimal point --dates dmy"
      })
  void findsTheColumnsThatAreMeant(String model, String table, String options) {
    JsonArray found = fit(model, table, options + " --json").json().getAsJsonArray("parameters");
    assertThat(
            IntStream.range(0, 2)
                .mapToDouble(k -> found.get(k).getAsJsonObject().get("value").getAsDouble())
                .toArray())
        .containsExactly(new double[] {2, 1}, within(1e-7));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      value = {
        "a*q+b => '' => the model uses no column: it has a, b, q",
        "a*x+*b => '' => at character 5",
        "a*x+b => --x 1 --y 1 => cannot be both y and x",
        "a*x+b => --y 5 => there is no column '5'",
        "a*x+b => --start k=1 => 'k' is no parameter",
        "a*x+b => --start 1,2 => --start needs NAME=VALUE",
        "a*x+b => --start a=1,a=2 => names a twice",
        "a*x+b => --bound a=1 => NAME=LO:HI",
        "a*x+b => --fix a=1 --bound a=0:2 => both --fix and --bound",
        "a*x+b => --loss huber => needs a scale",
        "a*x+b => --loss tukey:1 => huber, soft-l1 or cauchy",
        "a*x+b => --loss huber:1 --profile => cannot go with --loss",
        "a*x+b => --relative => needs --sigma",
        "a*x+b => --level 2 => between 0 and 1",
        "a*x+b => --out fit.jpg => .png",
        "a*x+b => --sheet 2 => has no sheets",
        "a*x+b => --lines 3 => FROM:TO",
        "a*x+b => --separator ab => one character"
      })
  void refusesWithTheCause(String model, String options, String cause) {
    Outcome outcome = fit(model, "1,3¶2,5¶4,9", options);
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).contains(cause);
  }

  @Test
  void asksWhenSeveralColumnsCouldBeMeant() {
    assertThat(fit("a*x+b", "p,q,r¶1,2,3¶2,4,5", "").err()).contains("--x and --y", "column 3 'r'");
    assertThat(fit("a*p+b", "p,q,r¶1,2,3¶2,4,5", "").err()).contains("which column is y");
    assertThat(Outcome.of("fit", "a*x", "absent.csv").err())
        .contains("cannot read absent.csv: there is no such file");
  }

  @Test
  void givesTheCauseOfAFailureInJson() {
    String table = "x,y¶1,3¶2,5¶3,7";
    assertThat(fit("a*x+b", table, "--json").json().get("cause").isJsonNull()).isTrue();
    assertThat(fit("a*sqrt(-1 - (b*x)^2)", table, "--json").json().get("cause").getAsString())
        .isEqualTo("NOT_FINITE");
  }

  @Test
  void reportsAndDrawsTheExample(@TempDir Path folder) throws IOException {
    Path picture = folder.resolve("fit.png");
    Outcome outcome =
        Outcome.of(
            "fit",
            "y = a*exp(-b*x) + c",
            "../examples/decay.csv",
            "--out",
            picture.toString(),
            "--profile",
            "--at",
            "1",
            "--level",
            "90%");
    assertThat(outcome.code()).isZero();
    assertThat(outcome.err())
        .contains("25 rows from lines 3-27", "not data: line 1", "x: column 1 'time (s)'");
    // By SciPy's curve_fit.
    assertThat(outcome.out())
        .contains("b = 0.340992 ± 0.00983", "90% profile interval", "90% prediction");
    assertThat(ImageIO.read(picture.toFile()).getWidth()).isEqualTo(1350);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      value = {
        "a*x^b => x,y,err¶0.01,1,0.1¶0.1,2,0.1¶1,4.1,0.2¶10,8,0.3 => --sigma err",
        "a*u+b*v => u,v,y¶1,2,3¶2,1,3.1¶3,5,8 => ''",
        "a*x+b => 1,3¶2,5 => ''",
        "a*x+b => 1e-9,3e-12¶2e-9,5e-12¶3e-9,8e-12 => ''",
        "a*x => 1,3¶1,3 => ''"
      })
  void drawsTheDataInEveryKindOfFit(
      String model, String table, String options, @TempDir Path folder) throws IOException {
    assertThat(fit(model, table, options + " --out " + folder.resolve("fit.png")).code()).isZero();
    BufferedImage image = ImageIO.read(folder.resolve("fit.png").toFile());
    int[] upper =
        image.getRGB(0, 0, image.getWidth(), image.getHeight() / 2, null, 0, image.getWidth());
    int[] lower =
        image.getRGB(
            0,
            3 * image.getHeight() / 4,
            image.getWidth(),
            image.getHeight() / 4,
            null,
            0,
            image.getWidth());
    assertThat(List.of(upper, lower))
        .allMatch(pixels -> Arrays.stream(pixels).anyMatch(pixel -> pixel == 0xFF0072B2));
  }
}
