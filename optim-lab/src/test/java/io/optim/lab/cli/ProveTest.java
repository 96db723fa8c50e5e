package io.optim.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProveTest {
  /** With y = −x/2 it is x⁴ − 4.25 x², whose least value is −2.125². */
  private static final String TWO_WELLS = "x^4-4x^2+x*y+y^2 --box -3:3 ";

  @Test
  void theJsonHasTheBounds() {
    JsonObject json = Outcome.ofLine("minimize " + TWO_WELLS + "--prove --gap 1e-9 --json").json();
    assertThat(json.get("proved").getAsBoolean()).isTrue();
    assertThat(json.get("lowerBound").getAsDouble()).isBetween(-4.515625 - 1e-9, -4.515625);
    assertThat(json.getAsJsonArray("regions")).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "minimize --function rastrigin --shift 2 --prove | 0 | proved to be the global minimum",
        "minimize " + TWO_WELLS + "--prove --max-iterations 2 | 1 | leaves a gap",
        "minimize " + TWO_WELLS + "--prove --method de | 2 | method of its own",
        "minimize " + TWO_WELLS + "--prove --omega 2 | 2 | no effect on a proof",
        "minimize x^2 --from 1 --prove | 2 | finite bounds",
        "minimize --function meyer --prove | 2 | has none",
        "stationary x^3-3x | 0 | all of space holds exactly 2",
        "stationary sin(x) | 1 | proved within the box from (-100) to (100)",
        "stationary x^(1/3)*(x+4) --box=-5:5 | 0 | where f is defined",
        "stationary x^2+y^3 | 1 | neither a minimum nor a maximum",
        "stationary sin(x) --box 0:50 --max-iterations 3 --max-seconds 9 | 1 | Undecided"
      })
  void saysWhatIsProved(String line, int code, String words) {
    Outcome outcome = Outcome.ofLine(line);
    assertThat(outcome.out() + outcome.err()).contains(words);
    assertThat(outcome.code()).isEqualTo(code);
  }

  @Test
  void aReportTellsALocalMinimumFromTheGlobal(@TempDir Path folder) {
    Outcome.ofLine("report x^4-4x^2+x --box -3:3 --from 2 --method nelder-mead --out " + folder);
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("proves that the global optimum", "No run has reached it.");
  }
}
