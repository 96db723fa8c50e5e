package io.optim.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Status;
import io.optim.core.function.Objective;
import io.optim.genetic.DifferentialEvolution;
import io.optim.quasinewton.Descent;
import io.optim.stopping.Stop;
import io.optim.testfunctions.TestFunction;
import io.optim.testfunctions.TestFunctions;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A run ends on any executor, with the bits that it has on none. The timeout only ends a hang. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ExecutorsTest {
  private static final TestFunction BUMPY = TestFunctions.named("rastrigin", 5);
  private static final Problem PROBLEM = Problem.minimize(BUMPY).within(BUMPY.box());
  private static final Executor DROPPING = task -> {};

  private static String run(int seed, Problem problem) {
    return DifferentialEvolution.builder()
        .seed(seed)
        .stopWhen(Stop.evaluations(2000))
        .build()
        .solve(problem)
        .toString();
  }

  @Test
  void runsInAParallelStreamShareItsPool() {
    assertThat(
            IntStream.range(0, 16)
                .parallel()
                .mapToObj(seed -> run(seed, PROBLEM.using(ForkJoinPool.commonPool())))
                .toList())
        .isEqualTo(IntStream.range(0, 16).mapToObj(seed -> run(seed, PROBLEM)).toList());
  }

  @Test
  void runsMayFillTheirOwnPool() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(4);
    Callable<String> task = () -> run(1, PROBLEM.using(pool));
    for (Future<String> result : pool.invokeAll(Collections.nCopies(4, task))) {
      assertThat(result.get()).isEqualTo(run(1, PROBLEM));
    }
    pool.shutdown();
  }

  @Test
  void aPoolMayBeShutDownDuringARunOrDropItsTasks() {
    ExecutorService pool = Executors.newFixedThreadPool(2);
    AtomicInteger calls = new AtomicInteger();
    Objective closing =
        x -> {
          if (calls.incrementAndGet() == 100) {
            pool.shutdownNow();
          }
          return BUMPY.value(x);
        };
    assertThat(
            List.of(
                run(1, Problem.minimize(closing).within(BUMPY.box()).using(pool)),
                run(1, PROBLEM.using(DROPPING))))
        .containsOnly(run(1, PROBLEM));
    Optimizer lbfgs = Descent.standard().orStopWhen(Stop.iterations(2));
    Problem large = TestFunctions.named("rosenbrock", 200_000).problem();
    assertThat(lbfgs.solve(large.using(pool)).value()).isEqualTo(lbfgs.solve(large).value());
  }

  @Test
  void limitsAndInterruptsHoldWithNoHelp() {
    Optimizer search = DifferentialEvolution.builder().seed(1).build();
    assertThat(search.orStopWhen(Stop.time(Duration.ZERO)).solve(PROBLEM.using(DROPPING)).status())
        .isEqualTo(Status.TIME_LIMIT);
    Thread.currentThread().interrupt();
    Status interrupted = search.solve(PROBLEM.using(DROPPING)).status();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(interrupted).isEqualTo(Status.STOPPED);
  }
}
