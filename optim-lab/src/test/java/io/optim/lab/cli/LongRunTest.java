package io.optim.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LongRunTest {
  @Test
  void anotherMethodStartsFromTheBestPoint(@TempDir Path folder) {
    String line = "minimize x^4+(y-1)^4 --box -5:5 --json --journal " + folder.resolve("run");
    Outcome first = Outcome.ofLine(line + " --method de --max-evaluations 50");
    Outcome second = Outcome.ofLine(line + " --method nelder-mead --max-evaluations 1 --from best");
    assertThat(second.json().get("point")).isEqualTo(first.json().get("point"));
    assertThat(second.err()).contains("with 50 evaluations, the best f = ");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aProgramTakesNamesAndConstraints() {
    Outcome outcome =
        Outcome.of(
            "minimize",
            "--program",
            "awk 'BEGIN { printf \"%.17g\", ARGV[1]^2 + ARGV[2]^2 }'",
            "--variables",
            "a,b",
            "--from",
            "3,1",
            "--subject-to",
            "a + b >= 2",
            "--json");
    assertThat(Outcome.numbers(outcome.json().get("point")))
        .containsExactly(new double[] {1, 1}, within(1e-6));
    assertThat(outcome.err()).contains("f(a, b) = awk");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--program python3 model.py --from 1 | whole command in quotes",
        "--program model | give a start",
        "--program model --dimension 2 | give a start",
        "--program model --dimension 0 | from 1 to",
        "--program model --from 1 --shift 2 | need --function",
        "--program model --from 1 --max-call-seconds 0 | positive",
        "x^2 --from 1 --max-call-seconds 1 | needs --program",
        "x^2 --from best | --journal"
      })
  void saysWhatIsWrong(String options, String words) {
    Outcome outcome = Outcome.ofLine("minimize " + options);
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains(words).hasLineCount(1);
  }
}
