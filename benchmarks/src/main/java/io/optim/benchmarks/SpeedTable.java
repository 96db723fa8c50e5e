package io.optim.benchmarks;

import io.optim.core.internal.message.Numbers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.ListStatistics;

/**
 * Runs {@link SpeedBenchmark} for Optim and for the fastest peer, and prints the times with 99%
 * confidence intervals.
 */
final class SpeedTable {
  private record Row(String title, String ours, String peer, double target) {}

  private static final List<Row> ROWS =
      List.of(
          new Row(
              "L-BFGS iteration, n = 1,000,000", "optim-lbfgs:1000000", "smile-lbfgs:1000000", 2),
          new Row(
              "the same on two threads", "optim-lbfgs-threads:1000000", "smile-lbfgs:1000000", 3.5),
          new Row("L-BFGS iteration, n = 10,000", "optim-lbfgs:10000", "smile-lbfgs:10000", 2.5),
          new Row("BFGS iteration, n = 1,000", "optim-bfgs:1000", "smile-bfgs:1000", 5),
          new Row("DFP iteration, n = 1,000", "optim-dfp:1000", "smile-bfgs:1000", 5),
          new Row("whole BFGS solve, n = 2", "optim-bfgs-solve:2", "smile-bfgs-solve:2", 1),
          new Row(
              "whole Polak–Ribière solve, n = 10,000",
              "optim-cg-solve:10000",
              "commons-cg-solve:10000",
              3),
          new Row("Marquardt step, n = 500", "optim-marquardt:500", "commons-cholesky:500", 2),
          new Row(
              "fit of a decay, 10,000 rows", "optim-fit-decay:10000", "commons-fit-decay:10000", 3),
          new Row(
              "fit of a peak, 10,000 rows", "optim-fit-peak:10000", "commons-fit-peak:10000", 3),
          new Row(
              "fit of a decay, a million rows",
              "optim-fit-decay:1000000",
              "commons-fit-decay:1000000",
              10),
          new Row(
              "fit of a peak, a million rows",
              "optim-fit-peak:1000000",
              "commons-fit-peak:1000000",
              10));

  private SpeedTable() {}

  static void print(String filter) throws RunnerException {
    Map<String, ListStatistics> times = new HashMap<>();
    Benchmarks.header("Work", "Optim, µs", "Peer", "Peer, µs", "Ratio", "Target");
    for (Row row :
        ROWS.stream().filter(row -> Pattern.compile(filter).matcher(row.ours()).find()).toList()) {
      ListStatistics ours = measure(row.ours());
      ListStatistics peer =
          times.containsKey(row.peer()) ? times.get(row.peer()) : measure(row.peer());
      times.put(row.peer(), peer);
      double ratio = peer.getMean() / ours.getMean();
      double error = ratio * Math.hypot(error(ours) / ours.getMean(), error(peer) / peer.getMean());
      Benchmarks.row(
          row.title(),
          shown(ours.getMean(), error(ours)),
          row.peer().startsWith("smile") ? "Smile" : "Commons Math",
          shown(peer.getMean(), error(peer)),
          shown(ratio, error),
          row.target());
    }
  }

  private static ListStatistics measure(String workload) throws RunnerException {
    // With a smaller heap, collecting the last solve's long vectors would take a core away from the
    // current solve.
    String heap = workload.endsWith(":1000000") ? "4g" : "1g";
    OptionsBuilder options = new OptionsBuilder();
    options
        .include(SpeedBenchmark.class.getName())
        .param("workload", workload)
        .forks(3)
        .jvmArgs("-Xms" + heap, "-Xmx" + heap, "-XX:+AlwaysPreTouch")
        .warmupIterations(2)
        .warmupTime(TimeValue.seconds(1))
        .measurementIterations(4)
        .measurementTime(TimeValue.seconds(1))
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
    ListStatistics micros = new ListStatistics();
    new Runner(options.build())
        .runSingle().getBenchmarkResults().stream()
            .flatMap(fork -> fork.getIterationResults().stream())
            .forEach(
                result ->
                    micros.addValue(total(result, "solverNanos") / total(result, "units") / 1e3));
    return micros;
  }

  private static double total(IterationResult result, String counter) {
    return Objects.requireNonNull(result.getSecondaryResults().get(counter)).getScore();
  }

  private static double error(ListStatistics sample) {
    return sample.getMeanErrorAt(0.99);
  }

  private static String shown(double mean, double error) {
    return Numbers.brief(mean) + " ± " + Numbers.format(error, 2);
  }
}
