package io.optim.lab.internal.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.optim.lab.internal.language.Wording;
import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests the server over plain sockets. The requests use ' for quotes, which the parser accepts. */
@Timeout(60)
class WorkbenchTest {
  private static final String BOWL = "formula:'4(x-5)^2+(y-6)^2', from:'8,9'";
  private static final String ENDLESS =
      BOWL
          + ", method:gradient, line-search:constant, step:1e-12, gradient-tolerance:1e-9,"
          + " max-iterations:1e15";

  private static Workbench server;

  private record Answer(int status, String body) {
    JsonObject json() {
      return JsonParser.parseString(body).getAsJsonObject();
    }

    JsonObject run(int k) {
      assertThat(status).as(body).isEqualTo(200);
      return json().getAsJsonArray("runs").get(k).getAsJsonObject();
    }
  }

  @BeforeAll
  static void listen() throws IOException {
    server = new Workbench(0, Wording.ENGLISH, Duration.ofSeconds(50));
  }

  @AfterAll
  static void close() {
    server.close();
  }

  private static Answer send(Workbench to, String request, String headers, String body) {
    try (Socket socket = new Socket(to.address().getHost(), to.address().getPort())) {
      byte[] bytes = body.getBytes(StandardCharsets.UTF_8);
      String head =
          request
              + " HTTP/1.1\r\n"
              + headers.replace("PORT", "" + to.address().getPort()).replace("|", "\r\n")
              + "\r\nConnection: close\r\nContent-Length: "
              + bytes.length
              + "\r\n\r\n";
      socket.getOutputStream().write(head.getBytes(StandardCharsets.UTF_8));
      socket.getOutputStream().write(bytes);
      String text = new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return new Answer(Integer.parseInt(text.substring(9, 12)), text.split("\r\n\r\n", 2)[1]);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  private static Answer ask(Workbench to, String name, String fields) {
    return send(
        to,
        "POST /api/" + name,
        "Host: localhost:PORT|Content-Type: application/json",
        "{" + fields + "}");
  }

  private static Answer ask(String name, String fields) {
    return ask(server, name, fields);
  }

  private static double[] numbers(JsonElement list) {
    return list.getAsJsonArray().asList().stream().mapToDouble(JsonElement::getAsDouble).toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "GET /, Host: 127.0.0.1:PORT, 200",
    "HEAD /main.js, Host: localhost:PORT|Origin: http://localhost:PORT, 200",
    "GET /, Host: example.invalid:PORT, 403",
    "GET /, Host: 127.0.0.1:1, 403",
    "GET /, Accept: */*, 403",
    "POST /api/catalogue, Host: localhost:PORT|Origin: http://example.invalid|Content-Type:"
        + " application/json, 403",
    "POST /api/catalogue, Host: localhost:PORT|Origin: null|Content-Type: application/json, 403",
    "POST /api/catalogue, Host: localhost:PORT|Content-Type: text/plain, 415",
    "POST /api/catalogue, Host: localhost:PORT|Content-Type: application/json, 200",
    "POST /api/other, Host: localhost:PORT|Content-Type: application/json, 404",
    "PUT /, Host: localhost:PORT, 405",
    "GET /Api.class, Host: localhost:PORT, 404",
    "GET /../language/ru.json, Host: localhost:PORT, 404",
    "GET /none.js, Host: localhost:PORT, 404"
  })
  void answersOnlyItsOwnPage(String request, String headers, int status) {
    assertThat(server.address().getHost()).isEqualTo("127.0.0.1");
    assertThat(send(server, request, headers, request.startsWith("POST") ? "{}" : "").status())
        .isEqualTo(status);
  }

  @Test
  void namesNoFileAndRunsNoProgram(@TempDir Path folder) {
    String more =
        ", journal:'" + folder + "/a', out:'" + folder + "/b', program:'touch " + folder + "/c'";
    assertThat(ask("solve", BOWL + more).status()).isEqualTo(200);
    assertThat(ask("command", BOWL + more).body()).doesNotContain(folder.toString());
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "formula:'x+*y', from:'1,1' | formula | character 3",
        "formula:'x', from:'1', subject-to:'x>=0\\nx<' | subject-to | character",
        "formula:'x+y', from:'1' | from | 2 variables",
        "formula:'x+y', from:'1,1', box:'1' | box | LO:HI",
        "formula:'x+y', from:'1,1', method:de | box | needs “Box”",
        "formula:'x', box:'0:1', method:de, population:1e9 | population | at most 2000",
        "formula:'x', from:'1', method:'<b>' | method | '<b>'",
        "function:'nothing' | formula | nothing"
      })
  void aRefusalNamesTheFieldAtFault(String fields, String field, String words) {
    Answer answer = ask("solve", fields);
    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.json().get("error").getAsString()).contains(words);
    assertThat(answer.json().get("field").getAsString()).isEqualTo(field);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "solve | en | formula:x, box:'0:1', method:de, population:many | population | “Population”"
            + " needs a whole number, but got 'many'",
        "solve | ru | formula:x, box:'0:1', method:de, population:many | population | поле «Размер"
            + " популяции»: здесь нужно целое число, а не 'many'",
        "java | en | formula:x, from:'1', method:dfp, line-search:constant | line-search | “Line"
            + " search” constant needs “Step”",
        "java | ru | formula:x, from:'1', method:dfp, line-search:constant | line-search | поле"
            + " «Одномерный поиск», constant: для этого поиска нужно задать шаг (поле «Шаг»)",
        "java | en | formula:x, from:'1', method:dfp, restart:'--mu' | restart | “Restart” cannot"
            + " be '--mu'; it takes never, n, powell, or a number of steps",
        "solve | en | language:'--box' | \"\" | the language must be en or ru, but is '--box'"
      })
  void aRefusalNamesItsFieldByItsLabel(
      String route, String language, String fields, String field, String error) {
    JsonObject refusal = ask(route, "language:" + language + ", " + fields).json();
    assertThat(refusal.get("error").getAsString()).isEqualTo(error);
    assertThat(refusal.get("field").getAsString()).isEqualTo(field);
  }

  @Test
  void anOptionWithoutAFieldKeepsItsName() {
    assertThat(
            ask("solve", BOWL + ", method:dfp, subject-to:'x<=1'")
                .run(0)
                .get("reason")
                .getAsString())
        .isEqualTo(
            "dfp cannot honour “Constraints, one to a line” by itself; use sqp, or --method penalty"
                + " --inner dfp");
  }

  @Test
  void eachTabHasItsOwnLabelForSigma() {
    String tooLong = "'" + "1".repeat(5001) + "'";
    assertThat(ask("fit", "model:'a*x', fit-sigma:" + tooLong).body()).contains("“Column of σ”");
    assertThat(ask("java", BOWL + ", method:cma-es, sigma:" + tooLong).body())
        .contains("“First σ”");
  }

  @Test
  void aRunHasItsCauseUnlessItConvergedOrNeverRan() {
    assertThat(ask("solve", BOWL).run(0).get("cause").isJsonNull()).isTrue();
    Answer answer = ask("solve", BOWL + ", box:'0:10', method:'gradient,newton', max-iterations:1");
    assertThat(answer.run(0).get("cause").getAsString()).isEqualTo("LIMIT");
    assertThat(answer.run(1).get("status").getAsString()).isEqualTo("ERROR");
    assertThat(answer.run(1).get("cause").isJsonNull()).isTrue();
  }

  @Test
  void refusesWhatIsTooLarge() {
    assertThat(ask("solve", "formula:'" + "x+".repeat(3000) + "1'").body())
        .contains("5000 characters");
    assertThat(ask("fit", "table:'" + "1".repeat(Workbench.MAX_BODY_BYTES - 9) + "'").status())
        .isEqualTo(413);
    assertThat(ask("read", "a:" + "[".repeat(100_000)).status()).isEqualTo(400);
  }

  @Test
  void showsOnlyTheSettingsOfTheChosenMethods() {
    assertThat(ask("read", BOWL + ", method:broyden").json().get("settings").toString())
        .contains("omega", "initial-matrix")
        .doesNotContain("mu", "population", "seed", "interval");
    assertThat(
            ask("read", BOWL + ", method:'fletcher-reeves,marquardt', line-search:golden")
                .json()
                .get("settings")
                .toString())
        .contains("mu-factors", "interval")
        .doesNotContain("omega", "initial-matrix");
    assertThat(ask("command", BOWL + ", method:marquardt, mu:1, omega:2").body())
        .isEqualTo("./optim minimize '4(x-5)^2+(y-6)^2' --from 8,9 --method marquardt --mu 1");
  }

  /** From (8, 9), d = −g = (−24, −6), and φ(t) = 45 − 612 t + 2340 t² is least at t = 612/4680. */
  @Test
  void aStepHasItsLineItsTrialsAndItsEllipse() {
    JsonObject row =
        ask("solve", BOWL + ", method:dfp, line-search:golden, interval:'0:1'")
            .run(0)
            .getAsJsonArray("rows")
            .get(1)
            .getAsJsonObject();
    assertThat(row.get("t").getAsDouble()).isCloseTo(612 / 4680.0, within(1e-7));
    assertThat(numbers(row.get("trials"))[0]).isCloseTo(0.381966, within(1e-6));
    JsonObject step =
        ask(
                "step",
                BOWL
                    + ", plane:[0,1], H:[[4,0],[0,9]], trials:[1], t:"
                    + row.get("t")
                    + ", d:"
                    + row.get("d")
                    + ", point:"
                    + row.get("point"))
            .json();
    assertThat(numbers(step.getAsJsonArray("trials").get(0)))
        .containsExactly(new double[] {1, 1773}, within(1e-9));
    assertThat(step.getAsJsonArray("ellipse").asList().stream().map(WorkbenchTest::numbers))
        .isNotEmpty()
        .allMatch(u -> Math.abs(Math.hypot(u[0] / 2, u[1] / 3) - 1) < 1e-12);
    assertThat(
            ask("step", BOWL + ", plane:[0,1], H:[[1,2],[2,1]]").json().getAsJsonArray("ellipse"))
        .isEmpty();
  }

  @Test
  void drawsTheWindowThatIsAskedFor() {
    String view = ", view:[0,10,1,11], plane:[0,1], anchor:[0,0]";
    JsonObject edge =
        ask("terrain", BOWL + view + ", subject-to:'x<=2.5'")
            .json()
            .getAsJsonArray("edges")
            .get(0)
            .getAsJsonObject();
    assertThat(numbers(edge.get("ends"))[0]).isEqualTo(2500);
    assertThat(ask("stationary", BOWL + view).body()).contains("[5.0,6.0]", "minimum");
    assertThat(ask("stationary", BOWL + view + ", box:'8:9'").body()).doesNotContain("minimum");
    assertThat(
            ask("terrain", "formula:'x^2', from:'1', view:[0,3,0,1], plane:[0,1], anchor:[0]")
                .body())
        .contains("[3.0,9.0]");
  }

  @Test
  void aLongRunBlocksNoOtherAndStopsWithWhatItHas() throws Exception {
    CompletableFuture<Answer> slow =
        CompletableFuture.supplyAsync(() -> ask("solve", ENDLESS + ", job:slow"));
    while (!ask("progress", "job:slow").body().contains("iteration") && !slow.isDone()) {
      Thread.sleep(20);
    }
    assertThat(ask("solve", BOWL).run(0).get("status").getAsString()).isEqualTo("CONVERGED");
    assertThat(slow).isNotDone();
    ask("stop", "job:slow");
    JsonObject run = slow.get().run(0);
    assertThat(run.get("reason").getAsString()).isEqualTo("stopped by you");
    List<JsonElement> rows = run.getAsJsonArray("rows").asList();
    assertThat(rows).hasSizeBetween(100, 1202);
    assertThat(rows.get(rows.size() - 1).getAsJsonObject().get("k"))
        .isEqualTo(run.get("iterations"));
  }

  @Test
  void workEndsAtTheTimeLimit() throws IOException {
    try (Workbench shortLimit = new Workbench(0, Wording.ENGLISH, Duration.ofMillis(200))) {
      assertThat(ask(shortLimit, "solve", ENDLESS).run(0).get("reason").getAsString())
          .contains("time limit");
      assertThat(ask(shortLimit, "report", ENDLESS).status()).isEqualTo(503);
      assertThat(ask(shortLimit, "csv", ENDLESS).status()).isIn(400, 503);
    }
  }

  @Test
  void fitsAPastedTable() {
    JsonObject fit =
        ask("fit", "model:'a*x+b', table:'x\\ty\\n0\\t1\\n1\\t3\\n2\\t5,5\\n3\\t7\\n'").json();
    assertThat(fit.getAsJsonArray("parameters").get(0).getAsJsonObject().get("value").getAsDouble())
        .isCloseTo(2.05, within(1e-9));
    assertThat(ask("fit", "model:'a*x+', table:'1 2'").json().get("field").getAsString())
        .isEqualTo("model");
    assertThat(ask("fit", "model:'a*x'").json().get("field").getAsString()).isEqualTo("table");
  }
}
