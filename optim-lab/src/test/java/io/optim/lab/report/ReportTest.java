package io.optim.lab.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.optim.core.Bounds;
import io.optim.core.Problem;
import io.optim.core.formula.Formula;
import io.optim.core.internal.facade.Internals;
import io.optim.genetic.Genetic;
import io.optim.lab.internal.study.StudyMessages;
import io.optim.lab.study.Comparison;
import io.optim.lab.study.Sweep;
import io.optim.quasinewton.Descent;
import io.optim.quasinewton.Marquardt;
import io.optim.stopping.Stop;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private static final String TITLE = "Отчёт & a_b 5% <b> \\input{x}";
  private static final Comparison COMPARISON =
      Comparison.builder()
          .method(TITLE, Descent.standard())
          .method("GA", Genetic.builder().seed(1).stopWhen(Stop.iterations(50)).build())
          .method("refuses", Marquardt.builder().build())
          .problem(
              "p",
              Problem.minimize(Formula.parse("(x1 - 1)^2/2 + 3e-7sqrt(1 + x2^2)"))
                  .from(2, 2)
                  .within(Bounds.cube(2, -3, 3)))
          .run();

  @TempDir private Path folder;

  @Test
  void textComesOutAsTypedAndThePageNeedsNoNetwork() throws IOException {
    Report.of(COMPARISON)
        .title(TITLE)
        .author(TITLE)
        .aim(TITLE)
        .listing("\\end{verbatim} </pre>")
        .writeTo(folder);
    assertThat(read("report.html"))
        .contains(
            "<h1>Отчёт &amp; a_b 5% &lt;b&gt; \\input{x}</h1>",
            "&lt;/pre&gt;",
            "<mfrac>",
            "<msqrt>",
            "exactly 1 stationary point",
            "refuses could not run",
            "data:image/png")
        .doesNotContain("<b>", "http");
    assertThat(read("report.tex"))
        .contains(
            "Отчёт \\& a\\_b 5\\% \\textless{}b\\textgreater{} \\textbackslash{}input\\{x\\}",
            "\\frac{{\\left(x_{1}-1\\right)}^{2}}{2}", "3\\cdot 10^{-7}\\sqrt{1+x_{2}^{2}}")
        .doesNotContain("\\input{x}", "\\end{verbatim}");
    assertThat(read("tables/comparison.csv")).contains(TITLE);
    assertThat(read("tables/iterations-1-2.md")).hasLineCount(53);
    assertThat(folder.resolve("figures/population-1-2.png")).isNotEmptyFile();
  }

  @Test
  void aRussianReportTranslatesFailuresAndTheRowsOfASweep() throws IOException {
    Problem problem = Problem.minimize(Formula.parse("x^2 + y^2")).from(1, 2);
    Sweep.Builder sweep =
        Sweep.builder("eps1", 0.1, 0.01)
            .method(
                "dfp",
                (value, seed) -> Descent.builder().stopWhen(Stop.gradientNorm(value)).build());
    Internals.of(sweep).add(StudyMessages.FROM_POINT.with("(1, 2)"), value -> problem);
    Comparison refused =
        Comparison.builder()
            .method("marquardt", Marquardt.builder().build())
            .problem("p", problem.within(Bounds.cube(2, -3, 3)))
            .run();

    Report.of(refused).sweep(sweep.run()).language("ru").writeTo(folder);

    assertThat(read("report.tex")).contains("не учитывает границы").doesNotContain("honour");
    assertThat(read("report.html"))
        .contains("<td>ДФП из (1, 2)</td>", "ДФП из (1, 2): число вычислений");
  }

  @Test
  void onlyAnEarlierReportsUneditedFilesAreReplaced() throws IOException {
    Files.writeString(folder.resolve("notes.txt"), "mine");
    new ReportFolder(folder)
        .replaceWith(
            Map.of(
                "report.tex",
                bytes("old"),
                "tables/stale.csv",
                bytes("old"),
                "tables/kept.csv",
                bytes("old")));
    Files.writeString(folder.resolve("tables/kept.csv"), "edited");
    new ReportFolder(folder).replaceWith(Map.of("report.tex", bytes("new")));
    assertThat(List.of(read("notes.txt"), read("report.tex"), read("tables/kept.csv")))
        .containsExactly("mine", "new", "edited");
    assertThat(folder.resolve("tables/stale.csv")).doesNotExist();
    Files.writeString(folder.resolve("report.tex"), "edited");
    assertThatThrownBy(() -> Report.of(COMPARISON).writeTo(folder))
        .hasMessageContaining("report.tex")
        .hasMessageContaining("edited since");
    assertThat(read("report.tex")).isEqualTo("edited");
    assertThat(folder.resolve("report.html")).doesNotExist();
    assertThatThrownBy(() -> new ReportFolder(folder.resolve("notes.txt")))
        .hasMessageContaining("is a file");
  }

  /** The manifest is in the first release's format. The hash is that of "abc" in FIPS 180. */
  @Test
  void aStoredListIsUnderstood() throws IOException {
    Files.writeString(folder.resolve("report.html"), "abc");
    Files.writeString(
        folder.resolve(".optim-report"),
        "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad  report.html\r\n");
    new ReportFolder(folder).replaceWith(Map.of("report.html", bytes("new")));
    assertThat(read("report.html")).isEqualTo("new");
  }

  @Test
  void withoutAnEngineItSaysWhatToInstall() {
    assertThatThrownBy(() -> TexEngine.compile(Map.of(), folder.toString()))
        .hasMessageContaining("install TeX Live");
  }

  private String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
