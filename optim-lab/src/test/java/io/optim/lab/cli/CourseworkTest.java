package io.optim.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs worked examples from the textbooks, and writes a report such as a student would hand in. */
class CourseworkTest {
  private static double[] row(Outcome outcome, int k) {
    JsonArray trace = outcome.json().getAsJsonArray("trace");
    return Outcome.numbers(trace.get(k).getAsJsonObject().get("point"));
  }

  @Test
  void marquardtWithOtherFactors() {
    String line =
        "minimize x1-x2+2x1^2+2x1x2+x2^2 --from 0,0 --method marquardt --json --trace --mu-factors"
            + " ";
    Outcome outcome = Outcome.ofLine(line + "1/4,2");
    assertThat(row(outcome, 1)).containsExactly(new double[] {-0.9998e-4, 1e-4}, within(1e-8));
    assertThat(row(outcome, 2)).containsExactly(new double[] {-4.9958e-4, 5e-4}, within(1e-8));
    assertThat(Outcome.ofLine(line + "2,0.25").err()).contains("between 0 and 1");
    assertThat(Outcome.ofLine(line + "0.5,1").err()).contains("raises mu");
    assertThat(Outcome.ofLine(line + "0.5").err()).contains("0.25,2");
  }

  /** g = (24, 6), and the exact step is g'g/g'Ag = 612/4680. */
  @Test
  void steepestDescentIsExact() {
    assertThat(
            row(
                Outcome.ofLine(
                    "minimize 4(x-5)^2+(y-6)^2 --from 8,9 --method steepest --json --trace"),
                1))
        .containsExactly(new double[] {8 - 24 * 612 / 4680.0, 9 - 6 * 612 / 4680.0}, within(1e-12));
  }

  @Test
  void aSearchInOneVariablePrintsItsIntervals() {
    String line = "minimize x^4-14x^3+60x^2-70x --method golden --width 0.3 ";
    assertThat(Outcome.ofLine(line + "--box 0:2").out())
        .containsSubsequence("0.76393", "1.23606", "[0.65247", "0.94427");
    assertThat(Outcome.ofLine(line + "--from 1").err()).contains("--box A:B");
  }

  @Test
  void aRussianReportLeadsWithTheAnswerAndHasNoEnglish(@TempDir Path folder) throws IOException {
    Outcome outcome =
        Outcome.ofLine(
            "report --function bowl --method dfp,steepest,marquardt --max-iterations 19 --language"
                + " ru --institution \"<МГТУ>\" --group ИУ-1 --teacher & --out "
                + folder);
    assertThat(outcome.code()).as(outcome.err()).isZero();
    // AssertJ takes quadratic time to find a subsequence, so the pictures' data are left out.
    String html = Files.readString(folder.resolve("report.html")).replaceAll("base64,[^\"]*", "");
    assertThat(html)
        .containsSubsequence(
            "&lt;МГТУ&gt;",
            "Группа: ИУ-1",
            "Преподаватель: &amp;",
            "x* = (5, 6)",
            "Рисунок 1",
            "<h2>Сравнение методов",
            "<h2>Выводы",
            "Сошлось расчётов: 2 из 3",
            "«Марквардт» не сошёлся",
            "Наименьшее число итераций — 2 (ДФП)",
            "«Наискорейший спуск» сходится линейно",
            "Таблицы итераций");
    assertThat(html.replaceAll("(?s)<(style|pre)>.*?</\\1>|<[^>]*>|&\\w+;|bowl", " "))
        .doesNotContainPattern("[A-Za-z]{3}");
  }
}
