package io.optim.browser;

import static io.optim.browser.Page.command;
import static io.optim.browser.Page.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.optim.core.internal.message.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;

/** Uses the page as a student would, and checks that its numbers are those of the command line. */
class PageTest {
  private static final String ROSENBROCK = "100(y-x^2)^2+(1-x)^2";

  @TempDir private static Path downloads;
  private static Page page;

  @BeforeAll
  static void launch() throws IOException {
    page = new Page(downloads);
  }

  @AfterAll
  static void end() {
    page.close();
  }

  @BeforeEach
  void opensOnASolvedExample() {
    page.open("");
    page.shows("#runs", "DFP: converged", "x = (1, 1)");
    page.find("#methods button[value=marquardt]").click();
  }

  /** A refused input is the only thing that the browser may complain of. */
  @AfterEach
  void noScriptHasFailed() {
    assertThat(page.browser.manage().logs().get(LogType.BROWSER).getAll())
        .allMatch(
            entry ->
                entry.getMessage().contains("Failed to load resource")
                    && entry.getMessage().contains("/api/"));
  }

  private static double[] numbers(JsonElement list) {
    return list.getAsJsonArray().asList().stream().mapToDouble(JsonElement::getAsDouble).toArray();
  }

  private static JsonObject showsTheRunOf(String arguments) throws IOException {
    JsonObject run =
        JsonParser.parseString(command("minimize --json --trace " + arguments)).getAsJsonObject();
    page.shows(
        ".run[aria-pressed=true]",
        "x = " + Numbers.format(numbers(run.get("point"))),
        "f = " + Numbers.format(run.get("value").getAsDouble()),
        "Iterations: " + run.get("iterations") + "; evaluations: " + run.get("evaluations") + ".",
        run.get("reason").getAsString());
    return run;
  }

  private static String start() {
    return page.find("#from").getDomProperty("value").replace(" ", "");
  }

  @Test
  void dfpWithATypedMatrixAndAStepBack() throws IOException {
    page.type("initial-matrix", "2, 0.5; 0.5, 1");
    page.choose("line-search", "golden");
    JsonObject run =
        showsTheRunOf(
            ROSENBROCK
                + " --from -1.2,1 --method dfp --line-search golden --initial-matrix 2,0.5;0.5,1");
    page.find("#back").click();
    int k = run.get("iterations").getAsInt() - 1;
    JsonObject row = run.getAsJsonArray("trace").get(k).getAsJsonObject();
    page.shows("#position", "k = " + k + " /");
    page.shows(
        "#row",
        Numbers.format(numbers(row.get("gradient")), 6),
        Numbers.format(numbers(row.get("d")), 6),
        Numbers.format(row.get("t").getAsDouble(), 6),
        Numbers.format(numbers(row.getAsJsonArray("H").get(1)), 6));
    page.find("#plot .ellipse");
    page.find("#line .trial");
    eventually(() -> assertThat(page.browser.getCurrentUrl()).contains("k=" + k));
    page.open(page.browser.getCurrentUrl().replaceFirst(".*#", ""));
    page.shows("#row", Numbers.format(numbers(row.get("d")), 6));
    page.find("#first").click();
    page.find("#play").click();
    page.shows("#position", "k = 2 /");
  }

  @Test
  void broydenWithOmega() throws IOException {
    assertThat(page.find("#omega").isDisplayed()).isFalse();
    page.choose("add-method", "broyden");
    page.type("omega", "0,9");
    showsTheRunOf(ROSENBROCK + " --from -1.2,1 --method broyden --omega 0.9");
    assertThat(page.find("#mu").isDisplayed()).isFalse();
    page.find("#as-csv").click();
    String csv =
        command("minimize --csv " + ROSENBROCK + " --from -1.2,1 --method broyden --omega 0.9");
    eventually(() -> assertThat(downloads.resolve("trace.csv")).hasContent(csv));
    page.find("#as-command").click();
    page.shows("#text", "./optim compare", "--method dfp,broyden --omega 0,9");
  }

  @Test
  void theStartFollowsAClickADragAndTheKeys() throws IOException {
    showsTheRunOf(ROSENBROCK + " --from -1.2,1 --method dfp");
    new Actions(page.browser).moveToElement(page.find("#plot"), 60, 40).click().perform();
    String clicked = start();
    assertThat(clicked).isNotEqualTo("-1.2,1");
    showsTheRunOf(ROSENBROCK + " --method dfp --from " + clicked);
    new Actions(page.browser)
        .clickAndHold()
        .moveByOffset(-30, 0)
        .moveByOffset(-30, 0)
        .release()
        .perform();
    String dragged = start();
    assertThat(dragged).isNotEqualTo(clicked).endsWith(clicked.replaceFirst(".*,", ","));
    new Actions(page.browser).sendKeys(Keys.ARROW_UP, "+", Keys.ARROW_UP).perform();
    assertThat(start()).isNotEqualTo(dragged).startsWith(dragged.replaceFirst(",.*", ","));
    showsTheRunOf(ROSENBROCK + " --method dfp --from " + start());
  }

  @Test
  void aMistypedFormulaIsMarkedAtItsPlace() throws IOException {
    page.type("formula", "x^2 + * <b>y</b>");
    page.shows(".fault", "x^2 + * <b>y</b>", "character");
    assertThat(page.all("main b")).isEmpty();
    page.type("formula", "x^2 + * y");
    eventually(() -> assertThat(page.find(".fault mark").getText()).isEqualTo("*"));
    page.type("formula", "(x-1)^2/2 + y^2 + (z-3)^2");
    showsTheRunOf("(x-1)^2/2+y^2+(z-3)^2 --from -1.2,1,1 --method dfp");
    page.find("#typeset mfrac");
    assertThat(page.all(".fault")).isEmpty();
    assertThat(page.find("#slice").isDisplayed()).isTrue();
  }

  @Test
  void aRunHitsItsLimitOrIsStopped() throws IOException {
    page.type("max-iterations", "3");
    showsTheRunOf(ROSENBROCK + " --from -1.2,1 --method dfp --max-iterations 3");
    page.shows(".run", "limit on iterations");
    page.open(
        "formula=x^2&from=1&method=gradient&line-search=constant&step=1e-13&gradient-tolerance=1e-9&max-iterations=1e15");
    page.shows("#progress", "iteration");
    page.find("#stop").click();
    page.shows(".run", "stopped by you");
  }

  @Test
  void aConstraint() throws IOException {
    page.type("subject-to", "x + y <= 1");
    page.shows(".run", "DFP: cannot run");
    page.choose("add-method", "sqp");
    showsTheRunOf(ROSENBROCK + " --from -1.2,1 --method sqp --subject-to x+y<=1");
    page.find("#plot .edge");
  }

  @Test
  void aProofOfTheGlobalMinimum() throws IOException {
    page.type("formula", "x^4-4x^2+x*y+y^2");
    page.type("box", "-3:3");
    showsTheRunOf("x^4-4x^2+x*y+y^2 --from -1.2,1 --box -3:3 --method dfp");
    page.find("#prove").click();
    JsonObject proof =
        JsonParser.parseString(
                command("minimize x^4-4x^2+x*y+y^2 --from -1.2,1 --box -3:3 --prove --json"))
            .getAsJsonObject();
    page.shows("#proof", proof.get("reason").getAsString(), "ringed: 2");
    assertThat(page.all("#plot circle.region")).hasSize(2);
  }

  @Test
  void aFitOfAPastedTableAndOfAFile() throws IOException {
    page.find("#tab-fit").click();
    page.type("model", "a*x + b");
    page.type("table", "x;y\n0;1\n1;3\n2;5,5\n3;7");
    page.shows("#estimates", "a 2.05 ", "b 1.05 ");
    page.type("model", "a*exp(-b*x)+c");
    page.find("#file").sendKeys(Path.of("../examples/decay.csv").toRealPath().toString());
    JsonObject fit =
        JsonParser.parseString(command("fit --json a*exp(-b*x)+c ../examples/decay.csv"))
            .getAsJsonObject();
    for (JsonElement each : fit.getAsJsonArray("parameters")) {
      Map<String, JsonElement> parameter = each.getAsJsonObject().asMap();
      page.shows(
          "#estimates",
          Numbers.format(parameter.get("value").getAsDouble(), 7)
              + " "
              + Numbers.brief(parameter.get("error").getAsDouble()));
    }
    assertThat(page.all("#curve circle")).hasSize(25);
  }

  @Test
  void aTitleWithMarkupStaysTextInARussianReport() throws IOException {
    page.choose("language", "ru");
    page.shows("#runs", "ДФП: решение найдено");
    page.find("#as-report").sendKeys(Keys.ENTER);
    String title = "<img src=x onerror=alert(1)> & \\input{x}";
    page.type("title", title);
    page.find("#report-html").click();
    Path report = downloads.resolve("report.html");
    eventually(() -> assertThat(Files.readString(report)).contains("Выводы", "</html>"));
    page.browser.get(report.toUri().toString());
    assertThat(page.find("h1").getText()).isEqualTo(title);
  }
}
