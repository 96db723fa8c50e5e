package io.optim.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.optim.auto.Optim;
import io.optim.core.Bounds;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Status;
import io.optim.core.function.Objective;
import io.optim.genetic.DifferentialEvolution;
import io.optim.stopping.Stop;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.BlockId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(90)
@ExtendWith(Cluster.class)
class ClusterTest {
  private static JavaRDD<Integer> upTo(int count, int partitions) {
    return Cluster.CONTEXT.parallelize(IntStream.range(0, count).boxed().toList(), partitions);
  }

  /** Σ (x − k)² over k < 100 is 100 x² − 9900 x + 328350. */
  @ParameterizedTest
  @ValueSource(ints = {1, ReductionTree.FAN_IN + 2})
  void sumsInOneJob(int partitions) throws Exception {
    RowSum f =
        RowSum.over(
            upTo(100, partitions),
            (k, x, gradient) -> {
              gradient[0] += 2 * (x[0] - k);
              return (x[0] - k) * (x[0] - k);
            });
    int before = Cluster.jobs();
    double[] gradient = new double[1];
    assertThat(f.valueAndGradient(new double[] {2}, gradient)).isEqualTo(400 - 19800 + 328350);
    assertThat(gradient).containsExactly(400 - 9900);
    assertThat(Cluster.jobs() - before).isEqualTo(1);
  }

  /**
   * The first partition ends last, and in the order of arrival its 1e16 would not swallow the ones.
   */
  @Test
  void addsInTheOrderOfThePartitions() {
    int count = ReductionTree.FAN_IN + 2;
    double[] gradient = new double[1];
    double value =
        RowSum.over(
                upTo(count, count),
                (k, x, g) -> {
                  pause(k == 0 ? 1500 : 0);
                  g[0] = k == 0 ? 1e16 : 1;
                  return g[0];
                })
            .valueAndGradient(new double[1], gradient);
    assertThat(gradient).containsExactly(1e16 + 2);
    assertThat(value).as("the value is compensated").isEqualTo(1e16 + (count - 1));
  }

  /** Σ (x − k)² + 100 x² is least at half the mean. */
  @Test
  void fitsADatasetWithAPenalty() {
    RowSum f =
        RowSum.over(
                Cluster.SESSION.range(0, 100, 1, 2),
                (k, x, gradient) -> {
                  gradient[0] = 2 * (x[0] - k);
                  return (x[0] - k) * (x[0] - k);
                })
            .plus(
                (x, gradient) -> {
                  gradient[0] = 200 * x[0];
                  return 100 * x[0] * x[0];
                });
    Result result = Optim.auto().minimize(f, 0);
    assertThat(result.converged()).isTrue();
    assertThat(result.point()).containsExactly(new double[] {24.75}, within(1e-7));
  }

  @Test
  void releasesX() throws Exception {
    RowSum.over(upTo(2, 2), (k, x, gradient) -> 0).value(new double[1]);
    // Broadcast ids are given in turn to x, to the tasks' code, and to this broadcast.
    long id = Cluster.CONTEXT.broadcast(0).id() - 2;
    while (Cluster.SESSION
        .sparkContext()
        .env()
        .blockManager()
        .getStatus(BlockId.apply("broadcast_" + id))
        .isDefined()) {
      Thread.sleep(20);
    }
    assertThat(
            Cluster.SESSION
                .sparkContext()
                .env()
                .blockManager()
                .getStatus(BlockId.apply("broadcast_" + (id + 2)))
                .isDefined())
        .isTrue();
  }

  @Test
  void theBitsOutliveAnExecutor(@TempDir Path folder) throws Exception {
    JavaRDD<double[]> rows = new LogisticRows(5, 0.5).rows(4000, 6);
    Result calm = Optim.auto().minimize(RowSum.over(rows, LogisticRows.LOGISTIC), new double[5]);
    String armed = folder.resolve("armed").toString();
    String victim = folder.resolve("victim").toString();
    RowSum trapped =
        RowSum.over(
            rows,
            (row, x, gradient) -> {
              if (new File(armed).delete()) {
                new File(victim + ProcessHandle.current().pid()).mkdir();
                pause(600_000);
              }
              return LogisticRows.LOGISTIC.valueAndGradient(row, x, gradient);
            });
    CompletableFuture<Result> result =
        CompletableFuture.supplyAsync(
            () ->
                Optim.auto()
                    .solve(
                        Problem.minimize(trapped).from(new double[5]),
                        iteration -> {
                          if (iteration.index() == 2) {
                            new File(armed).mkdir();
                          }
                        }));
    List<ProcessHandle> caught = List.of();
    while (caught.isEmpty() && !result.isDone()) {
      Thread.sleep(50);
      caught =
          ProcessHandle.current()
              .children()
              .filter(child -> Files.exists(Path.of(victim + child.pid())))
              .toList();
    }
    assertThat(caught).singleElement().matches(ProcessHandle::destroyForcibly);
    assertThat(calm.converged()).isTrue();
    assertThat(result.get().point()).containsExactly(calm.point());
    assertThat(result.get().value()).isEqualTo(calm.value());
    assertThat(result.get().evaluations()).isEqualTo(calm.evaluations());
  }

  @Test
  void aJournalSparesEveryJob(@TempDir Path folder) throws Exception {
    Problem problem =
        Problem.minimize(RowSum.over(new LogisticRows(3, 0.5).rows(1000, 2), LogisticRows.LOGISTIC))
            .from(0, 0, 0)
            .recordedIn(folder.resolve("run"));
    int before = Cluster.jobs();
    Optim.auto().orStopWhen(Stop.evaluations(3)).solve(problem);
    Result result = Optim.auto().solve(problem);
    assertThat(result.converged()).isTrue();
    assertThat(Cluster.jobs() - before).isEqualTo(result.evaluations());
  }

  @Test
  void aBatchIsOneJobWithTheSameBitsAsHere() throws Exception {
    SparkBatch.Function f = x -> StrictMath.sin(x[0]) + x[1] * x[1];
    Optimizer method =
        DifferentialEvolution.builder()
            .seed(1)
            .populationSize(10)
            .stopWhen(Stop.iterations(2))
            .build();
    Bounds box = Bounds.cube(2, -3, 3);
    int before = Cluster.jobs();
    assertThat(
            method.solve(Problem.minimize(SparkBatch.of(Cluster.CONTEXT, f)).within(box)).point())
        .containsExactly(method.solve(Problem.minimize(f::value).within(box)).point());
    assertThat(Cluster.jobs() - before).isEqualTo(3);
  }

  /** Returns functions of which each call would take ten minutes. */
  static Stream<Objective> endless() {
    return Stream.of(
        RowSum.over(upTo(12_000, 2), (k, x, gradient) -> pause(100)),
        SparkBatch.of(Cluster.CONTEXT, x -> pause(600_000)));
  }

  @ParameterizedTest
  @MethodSource("endless")
  void aTimeLimitCancelsTheJob(Objective f) throws Exception {
    assertThat(Optim.auto().orStopWhen(Stop.time(Duration.ofSeconds(1))).minimize(f, 1).status())
        .isEqualTo(Status.TIME_LIMIT);
    Cluster.awaitRunningTasks(false);
  }

  @ParameterizedTest
  @MethodSource("endless")
  void anInterruptCancelsTheJob(Objective f) throws Exception {
    CompletableFuture<Result> result = new CompletableFuture<>();
    Thread driver = new Thread(() -> result.complete(Optim.auto().minimize(f, 1)));
    driver.start();
    Cluster.awaitRunningTasks(true);
    driver.interrupt();
    assertThat(result.get().status()).isEqualTo(Status.STOPPED);
    Cluster.awaitRunningTasks(false);
  }

  @Test
  void faultsAreNamed() {
    double[] x = {1};
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RowSum.over(upTo(0, 2), (k, at, g) -> 0).value(x))
        .withMessageContaining("no rows");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RowSum.over(upTo(2, 1), (k, at, g) -> at[0]++).value(x))
        .withMessageContaining("changed x");
    assertThatThrownBy(() -> RowSum.over(upTo(2, 1), (k, at, g) -> 1 / k).value(x))
        .isInstanceOf(ArithmeticException.class);
    assertThat(
            Optim.auto()
                .minimize(RowSum.over(upTo(30, 1), (k, at, g) -> Math.sqrt(k - 1)), x)
                .status())
        .isEqualTo(Status.NOT_FINITE);
  }

  private static double pause(long millis) {
    try {
      Thread.sleep(millis);
      return 0;
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
