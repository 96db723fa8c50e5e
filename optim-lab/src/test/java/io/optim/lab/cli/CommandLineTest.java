package io.optim.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import io.optim.lab.internal.OptionName;
import io.optim.lab.internal.request.ArgumentParser;
import io.optim.lab.internal.request.Methods;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Isolated("It changes the default locale.")
class CommandLineTest {
  private static final String DFP =
      "minimize \"(x2+x1-1)^2 + 2(x1-2)^2\" --from -10,10 --method dfp --line-search analytic";

  @Test
  void theTextbookRunPrintsTheSameInEveryLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("ru-RU"));
    try {
      Outcome outcome = Outcome.ofLine(DFP + " --trace");
      assertThat(outcome.code()).isZero();
      assertThat(outcome.out())
          .contains(
              "0.1625129803",
              "(-1.874350987, 10.32502596)",
              "(0.2670270884, -0.2997714893)",
              "0.8374870197",
              "x = (2, -1)",
              "2 iterations");
    } finally {
      Locale.setDefault(before);
    }
    assertThat(Outcome.ofLine(DFP + " --csv").out())
        .startsWith("k,x1,x2,f,g1,g2,d1,d2,t,H1_1,")
        .hasLineCount(4);
    assertThat(
            Outcome.ofLine(DFP + " --json --trace")
                .json()
                .getAsJsonArray("trace")
                .get(1)
                .getAsJsonObject()
                .get("t")
                .getAsDouble())
        .isCloseTo(0.1625129803, within(1e-10));
  }

  static Stream<String> methods() {
    return Methods.table().rows().stream()
        .map(row -> row.get(0))
        .filter(name -> !name.equals("brent") && !Methods.isBySections(name));
  }

  @Test
  void brentTakesOneVariable() {
    assertThat(Outcome.ofLine("minimize (x-2)^2 --box 0:5 --method brent").out())
        .contains("x = (2)");
  }

  @Test
  void aBoxAloneIsSearchedGloballyAndRepeatably() {
    Outcome outcome = Outcome.ofLine("minimize sin(x)+sin(10x/3) --box -2.7:7.5");
    assertThat(outcome.code()).isZero();
    assertThat(outcome.out())
        .contains("CONVERGED", "x = (5.14573")
        .isEqualTo(Outcome.ofLine("minimize sin(x)+sin(10x/3) --box -2.7:7.5").out());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nelder-mead --simplex 8,9;10,11;8,11",
        "hooke-jeeves --step 1 --step-factor 4 --acceleration 2",
        "cma-es --from 1,1 --sigma 2 --seed 1"
      })
  void theMethodsByValuesTakeTheirOptions(String options) {
    assertThat(
            Outcome.numbers(
                Outcome.ofLine("minimize --function bowl --json --method " + options)
                    .json()
                    .get("point")))
        .containsExactly(new double[] {5, 6}, within(1e-6));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void everyListedMethodSolvesABowl(String method) {
    Outcome outcome =
        Outcome.of("minimize", "--function", "bowl", "--method", method, "--seed", "1", "--json");
    assertThat(outcome.code()).isZero();
    assertThat(outcome.json().keySet())
        .startsWith("status", "reason", "cause", "point", "value", "iterations", "evaluations");
    assertThat(Outcome.numbers(outcome.json().get("point")))
        .containsExactly(new double[] {5, 6}, within(0.05));
    assertThat(Outcome.of("list").out()).contains(method, "rosenbrock-25");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          --function bowl --method gradient --line-search constant --step 0,1 --gradient-tolerance 0,1 # 0 # 19 iterations
          --function bowl --method gradient --line-search constant --step 0.1 --eps1 0.1 --eps2 0.1 --max-iterations 10 # 1 # 6.322122547
          --function himmelblau --method gradient --line-search analytic --eps1 0.1 --eps2 0.1 # 0 # (3.000180443, 2.006423254)
          --function quadratic-4 --method gradient --line-search shrinking --step 0.1 --max-evaluations 1e2 # 1 # 100 evaluations
          --function bowl --method marquardt --mu 1e4 --eps1 0.1 # 0 # 16 iterations
          --function rosenbrock --method Polak–Ribière --line-search analytic --restart n --eps1 1e-6 # 0 # 34 iterations
          --function bowl --method dfp --initial-matrix "0.125,0;0,0.5" --line-search wolfe --c2 0.5 --eps1 1e-9 # 0 # 1 iteration,
          --function bowl --method bfgs --line-search golden --interval 0:2 --search-tolerance 1e-4 --restart 3 # 0 # CONVERGED
          --function bowl --method fletcher --f-low 10 # 1 # f_low
          --function rosenbrock --parameters 1,1,7 --dimension 3 --line-search backtracking --restart powell # 0 # f = 7
          --function levy --dimension 2 --shift 1 --rotate 2 --method genetic --selection tournament:3 --crossover sbx --mutation gaussian:0,2 --elite 2 --population 20 --seed 5 --max-evaluations 500 --threads 2 # 0 # 500 evaluations, seed 5
          --function rastrigin --method de --seed 3 --polish # 0 # f = 0
          --function six-hump-camel --multistart 20 # 0 # -1.031628453
          "-х² + 4х" --maximize --from 0,5 # 0 # f = 4
          "(b - 1)^2 + a^2" --variables b,a --from "0,5; 1,5" --box "2:,1:3" # 0 # (2, 1)
          x --from 0 # 1 # UNBOUNDED
          (1e9x-1)^2+(y/1e3-2)^2 --from 0,0 --scales 1e-9,1e3 # 0 # x = (1e-9, 2000)
          (x-3)^2+y^2 --from 0,0 --scales 10 --box 0:2 # 0 # on a bound: x = 2, y = 0
          ln(x) --from -1 --json # 1 # "value":null
          """)
  void optionsReachTheMethod(String arguments, int code, String printed) {
    Outcome outcome = Outcome.ofLine("minimize " + arguments);
    assertThat(outcome.out()).as(outcome.err()).contains(printed);
    assertThat(outcome.code()).isEqualTo(code);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          minimize x+y --from 1 # in x, y has 2 variables
          minimize x+y # one number for each of [x, y]
          minimize x^2 + y^2 --from 1,1 # in quotes
          minimize 2+2 --from 1 # no variables
          minimize --from 1 # give a formula
          minimize x^2 --from one # needs a number
          minimize x^2 --frm 1 # unknown option '--frm'
          minimize x^2 --from 1 --gradient-tolerance -1 # not negative, but is -1
          minimize x^2 --from 1 --max-iterations 1,000 # whole number
          minimize x^2 --from 1 --method simplex # polak-ribiere
          minimize x^2 --from 1 --line-search exact # golden, cubic
          minimize x^2 --from 1 --restart often # never, n
          minimize x^2 --from 1 --line-search constant # needs --step
          minimize x^2 --from 1 --omega 2 # no effect on auto
          minimize x^2 --method de # needs --box
          minimize x^2 --method de --box 0: --from 1 # finite bounds
          minimize x^2 --method de --box 0:1 --eps1 1 # no effect on de
          minimize x+y --from 0,0 --scales 1,2,3 # --scales has 3 numbers
          minimize x+y --from 0,0 --scales 1,0 # --scales must be positive
          minimize x^2 --box 2:1 # lower[0] is 2
          minimize x+y --box 0:1,0:1,0:1 # 3 ranges
          minimize x^2 --method newton --box 0:1 # cannot honour
          minimize --function bowl --method dfp --initial-matrix "1,2;2,1" # positive definite
          minimize --function bowl --parameters 1 # does not take
          sweep --function bowl --vary colour=1 # --vary cannot be
          sweep --function bowl --vary mu=1,2 # no effect
          plot --function bowl --out notes.txt # .png
          solve x # see --help
          """)
  void badInputGetsOneLine(String line, String cause) {
    Outcome outcome = Outcome.ofLine(line);
    assertThat(outcome.err()).startsWith("optim: ").contains(cause).hasLineCount(1);
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          x^2 --from 1 # null
          x --from 0 # "UNBOUNDED"
          ln(x) --from -1 # "NOT_FINITE"
          --function rosenbrock --max-iterations 1 # "LIMIT"
          x^2 --box -1:2 --prove # null
          """)
  void jsonGivesTheCauseOfAFailure(String arguments, String cause) {
    assertThat(Outcome.ofLine("minimize --json " + arguments).json().get("cause"))
        .hasToString(cause);
  }

  @Test
  void aTrialThatNeverRanHasNoCause() {
    assertThat(
            Outcome.ofLine(
                    "compare --function rosenbrock --method dfp,newton --box -2:2 --max-iterations"
                        + " 1 --json")
                .json()
                .getAsJsonArray("trials"))
        .map(
            trial ->
                trial.getAsJsonObject().get("status") + " " + trial.getAsJsonObject().get("cause"))
        .containsExactly("\"ITERATION_LIMIT\" \"LIMIT\"", "\"ERROR\" null");
  }

  @Test
  void aMistypedFormulaIsShownWithACaret() {
    assertThat(Outcome.of("minimize", "x^*2", "--from", "1").err().lines())
        .containsExactly(
            "optim: at character 3 of the formula: expected a number, a variable or '(', but found"
                + " '*'",
            "  x^*2",
            "    ^");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "0.5,-1.5",
        "0,5; -1,5",
        "0,5 −1,5",
        "0,5, -1,5",
        "(0.5, -1.5)",
        "[.5 -15e-1]",
        "1/2;-3/2;",
        "0.5 , -1.5"
      })
  void pointsAreReadAsTyped(String text) {
    assertThat(ArgumentParser.list(OptionName.FROM, text)).containsExactly(0.5, -1.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "0.5:inf,-1:1.5",
        "0,5:; -1:1,5",
        "0,5:∞, -1:1,5",
        "0.5:inf -1:1.5",
        "0.5 : inf , -1 : 1.5"
      })
  void boxesAreReadAsTyped(String text) {
    assertThat(ArgumentParser.box(OptionName.BOX, text, 2))
        .hasToString("from (0.5, -1) to (Infinity, 1.5)");
  }

  @Test
  void stationaryPointsComeWithTheirProof() {
    JsonObject proved =
        Outcome.ofLine("stationary \"(x1^2+x2-11)^2 + (x1+x2^2-7)^2\" --box -6:6 --json").json();
    assertThat(proved.get("complete").getAsBoolean()).isTrue();
    assertThat(
            proved.getAsJsonArray("points").asList().stream()
                .map(point -> point.getAsJsonObject().get("kind").getAsString()))
        .containsExactly(
            "minimum", "minimum", "minimum", "minimum", "maximum", "saddle", "saddle", "saddle",
            "saddle");
    Outcome open = Outcome.ofLine("stationary x^4 --box -1:2");
    assertThat(open.out()).contains("degenerate", "no proof");
    assertThat(open.code()).isEqualTo(1);
  }

  @ParameterizedTest
  @MethodSource("assignments")
  void eachAssignmentHasJustOneStationaryPoint(int number) {
    assertThat(Outcome.ofLine("stationary --function rosenbrock-" + number + " --box -5:5").out())
        .containsPattern("minimum +\\(1(, 1)+\\)")
        .contains("exactly 1 stationary point");
  }

  static IntStream assignments() {
    return IntStream.rangeClosed(1, 25);
  }

  @Test
  void studiesPrintInEveryFormatAndShowProgress() {
    assertThat(
            Outcome.ofLine("compare --function bowl --method dfp,newton --box 0:10 --csv")
                .out()
                .lines())
        .hasSize(3)
        .last()
        .asString()
        .contains("newton,ERROR");
    assertThat(
            Outcome.ofLine(
                    "sweep --function bowl --method gradient --line-search constant --eps1 0.1"
                        + " --vary step=0.1,-1 --markdown")
                .out())
        .contains("| gradient | 0.1 | CONVERGED | 19 |", "| -1 | ERROR |");
    JsonObject sweep =
        Outcome.ofLine("sweep --function bowl --method de --vary M=2 --seeds 3 --seed 7 --json")
            .json();
    assertThat(
            sweep
                .getAsJsonArray("rows")
                .get(0)
                .getAsJsonObject()
                .getAsJsonArray("trials")
                .asList()
                .stream()
                .map(trial -> trial.getAsJsonObject().get("seed").getAsInt()))
        .containsExactly(7, 8, 9);
    Outcome watched =
        Outcome.of(true, "sweep", "x^2", "--from", "1", "--from", "0", "--vary", "start");
    assertThat(watched.err()).contains("\r2/2: auto with start number = 2");
    assertThat(watched.out()).doesNotContain("\r2/2").hasLineCount(3);
    assertThat(Outcome.of().out()).contains("Examples:", "minimize");
  }

  @Test
  void oneCommandReportsOnQuadraticsOfGrowingSize(@TempDir Path folder) throws IOException {
    Outcome outcome =
        Outcome.of(
            "report",
            "--function",
            "random-quadratic",
            "--dimension",
            "2",
            "--method",
            "newton,gradient",
            "--eps1",
            "1e-6",
            "--vary",
            "dimension=2,16",
            "--title",
            "it's",
            "--out",
            folder.toString());
    assertThat(outcome.code()).as(outcome.err()).isZero();
    assertThat(Files.readString(folder.resolve("tables/sweep-1.csv")))
        .contains("newton,16,CONVERGED,1,");
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("./optim report --function random-quadratic", "--title 'it'\\''s'");
  }
}
