package io.optim.lab.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.optim.core.Bounds;
import io.optim.core.Journal;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Run;
import io.optim.core.Status;
import io.optim.derivativefree.NelderMead;
import io.optim.genetic.DifferentialEvolution;
import io.optim.stopping.Stop;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(OS.LINUX)
@Timeout(60)
@Isolated("Its programs have time limits, which other tests must not eat into.")
class ProgramTest {
  /** A script that starts a long-running child process, records its id, and waits for it. */
  private static final String HANG = "sleep 300 & echo $! >> \"$0.children\"; wait";

  @TempDir Path folder;

  private Program script(String text) throws IOException {
    return Program.of("sh '" + Files.writeString(folder.resolve("my model"), text) + "'");
  }

  private List<String> children() throws IOException {
    Path file = folder.resolve("my model.children");
    return Files.exists(file) ? Files.readAllLines(file) : List.of();
  }

  private void awaitChildren(int count) throws Exception {
    while (children().size() < count) {
      Thread.sleep(10);
    }
  }

  private void assertChildrenEnd() throws Exception {
    assertThat(children()).isNotEmpty();
    for (String id : children()) {
      // A process that has ended, but that no parent has collected, has no command.
      while (ProcessHandle.of(Long.parseLong(id))
          .flatMap(child -> child.info().command())
          .isPresent()) {
        Thread.sleep(10);
      }
    }
  }

  private static Optimizer simplex(int calls) {
    return NelderMead.builder().steps(1).stopWhen(Stop.evaluations(calls)).build();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1 + 0.2, -1e-300, Double.MAX_VALUE, Double.MIN_VALUE, 1 / 3.0, 1e22})
  void everyDigitGoesThereAndBack(double x) throws IOException {
    assertThat(script("cat; echo $2").value(new double[] {7, x})).isEqualTo(x);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "printf 'step 1\\r\\n 2.5 \\r\\n\\r\\n' | 2.5",
        "printf '50%%\\r.5' | 0.5",
        "echo -1.5D+03 | -1500",
        "echo Inf | Infinity",
        "echo -nan | NaN",
        "seq 200000 >&2; seq 200000 | 200000"
      })
  void theLastLineIsTheValue(String text, Double value) throws IOException {
    assertThat((Double) script(text).value(new double[1])).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "echo 1; echo no licence >&2; exit 3 | no licence",
        "echo 1,5 | '1,5'",
        "echo 2f | not a number",
        "echo 1 2 | not a number",
        "true | no value"
      })
  void aFirstCallThatFailsStopsTheRun(String text, String words) throws IOException {
    Problem problem = Problem.minimize(script(text)).from(0).recordedIn(folder.resolve("run"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> simplex(9).solve(problem))
        .withMessageContaining(words);
    assertThat(folder.resolve("run")).isEmptyFile();
  }

  @Test
  void aMissingProgramIsNamed() {
    assertThatThrownBy(() -> Program.of("no-such-program").value(new double[1]))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("cannot run no-such-program");
  }

  @Test
  void aLaterFailureIsNanEvenAsTheFirstCallAfterAResume() throws IOException {
    String text = "[ $1 = 1 ] && exit 4; echo $1";
    Path journal = folder.resolve("run");
    simplex(1).solve(Problem.minimize(script(text)).from(0).recordedIn(journal));
    Program program = script(text);
    Result result = simplex(3).solve(Problem.minimize(program).from(0).recordedIn(journal));
    assertThat(result.failedEvaluations()).isEqualTo(1);
    assertThat(result.value()).isEqualTo(-1);
    assertThat(program.firstFailure()).hasValue("at (1) it ended with exit code 4");
  }

  @Test
  void theTimeLimitOfACallEndsItsChildren() throws Exception {
    Program program =
        script("[ $1 = 0 ] && echo 5 && exit; " + HANG).withTimeLimit(Duration.ofSeconds(1));
    assertThat(simplex(2).solve(Problem.minimize(program).from(0)).failedEvaluations())
        .isEqualTo(1);
    assertThat(program.firstFailure().orElseThrow()).contains("within 1 s");
    assertChildrenEnd();
  }

  @Test
  void theTimeLimitOfTheRunEndsEvenItsFirstCall() throws Exception {
    Program program = script(HANG);
    Result result =
        simplex(9)
            .orStopWhen(Stop.time(Duration.ofSeconds(1)))
            .solve(Problem.minimize(x -> 1 + program.value(x)).from(0));
    assertThat(result.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(result.evaluations()).isZero();
    assertChildrenEnd();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aStopEndsTheCallsOnEveryThreadAndRecordsNoneOfThem(boolean byInterrupt) throws Exception {
    Path journal = folder.resolve("run");
    ForkJoinPool pool = new ForkJoinPool(2);
    Run run =
        DifferentialEvolution.builder()
            .populationSize(10)
            .seed(1)
            .build()
            .start(
                Problem.minimize(script("[ -e \"$0.slow\" ] || exec echo $1; " + HANG))
                    .within(Bounds.cube(1, 0, 1))
                    .using(pool)
                    .recordedIn(journal));
    Files.createFile(folder.resolve("my model.slow"));
    CompletableFuture<Result> result = new CompletableFuture<>();
    Thread driver = new Thread(() -> result.complete(run.finish()));
    driver.start();
    awaitChildren(3);
    (byInterrupt ? (Runnable) driver::interrupt : (Runnable) run::stop).run();
    assertThat(result.get().status()).isEqualTo(Status.STOPPED);
    assertThat(result.get().evaluations()).isEqualTo(10);
    assertThat(Journal.read(journal).evaluations()).isEqualTo(10);
    assertChildrenEnd();
    pool.shutdown();
  }
}
