package io.optim.lab.study;

import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Trace;
import io.optim.core.internal.facade.Facade;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.Numbers;
import io.optim.lab.internal.analysis.ConvergenceOrder;
import io.optim.lab.internal.analysis.Destination;
import io.optim.testfunctions.Minimum;
import io.optim.testfunctions.TestFunction;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** One method on one problem from one start. Immutable. */
public final class Trial extends Facade<Message> {

  /** The significant digits of a count, or of f, in a table. */
  static final int FULL_DIGITS = 10;

  /** The significant digits of a time, or of an order or rate of convergence, in a table. */
  static final int ESTIMATE_DIGITS = 3;

  /** The significant digits of an error or a violation in a table. */
  static final int ERROR_DIGITS = 2;

  private static final long TIMING_NANOS = 200_000_000;

  /** A slow run is still repeated this often, which leaves three times for the median. */
  private static final int MIN_TIMED_RUNS = 6;

  /** No repeat begins after this time, however few there have been. */
  private static final long MAX_TIMING_NANOS = 10 * TIMING_NANOS;

  private static final int MAX_TIMED_RUNS = 50_000;

  private final String method;
  private final Optimizer optimizer;
  private final String problemName;
  private final Problem problem;
  private final TrialRecorder recorder;
  private final Optional<Result> result;
  private Optional<Result> optimum = Optional.empty();
  private ConvergenceOrder convergence = ConvergenceOrder.UNKNOWN;
  private Duration time = Duration.ZERO;

  /** The result of one run, unless it threw, and its reason or the exception's message. */
  private record Attempt(Optional<Result> result, Message reason, TrialRecorder recorder) {
    static Attempt of(Optimizer optimizer, Problem problem) {
      TrialRecorder recorder = new TrialRecorder();
      try {
        Result answer = optimizer.solve(problem, recorder);
        return new Attempt(Optional.of(answer), Message.of(answer), recorder);
      } catch (RuntimeException failure) {
        return new Attempt(Optional.empty(), Message.of(failure), recorder);
      }
    }
  }

  /** Runs it. An exception is kept as the reason, so that the study can go on. */
  Trial(String method, Optimizer optimizer, String problemName, Problem problem, boolean timed) {
    this(method, optimizer, problemName, problem, Attempt.of(optimizer, problem));
    result.ifPresent(answer -> measure(answer, timed));
  }

  private Trial(
      String method, Optimizer optimizer, String problemName, Problem problem, Attempt attempt) {
    super(attempt.reason());
    this.method = method;
    this.optimizer = optimizer;
    this.problemName = problemName;
    this.problem = problem;
    recorder = attempt.recorder();
    result = attempt.result();
  }

  private void measure(Result answer, boolean timed) {
    try {
      time = timed ? medianTime() : time;
      optimum = Destination.of(problem, answer);
      convergence =
          optimum
              .filter(found -> !recorder.path.isEmpty() && answer.seed().isEmpty())
              .map(found -> ConvergenceOrder.of(recorder.path, found.point()))
              .orElse(convergence);
    } catch (RuntimeException ignored) {
      // The trial has its result. A figure that cannot be measured stays unknown.

    }
  }

  /** Repeats the run without listeners; the first half of the repeats is the warm-up. */
  private Duration medianTime() {
    List<Long> nanos = new ArrayList<>();
    for (long total = 0;
        nanos.size() < MAX_TIMED_RUNS
            && total < (nanos.size() < MIN_TIMED_RUNS ? MAX_TIMING_NANOS : TIMING_NANOS); ) {
      long begun = System.nanoTime();
      optimizer.solve(problem);
      nanos.add(System.nanoTime() - begun);
      total += nanos.get(nanos.size() - 1);
    }
    return Duration.ofNanos(
        Math.round(
            new Median()
                .evaluate(
                    nanos.stream()
                        .skip(nanos.size() / 2)
                        .mapToDouble(Long::doubleValue)
                        .toArray())));
  }

  /** The method's name. */
  public String method() {
    return method;
  }

  /** The method. */
  public Optimizer optimizer() {
    return optimizer;
  }

  /** The problem's name. */
  public String problemName() {
    return problemName;
  }

  /** The problem, with this trial's start. */
  public Problem problem() {
    return problem;
  }

  /** The result, unless the run ended in an exception. */
  public Optional<Result> result() {
    return result;
  }

  /** The result's reason, or the exception's message. */
  public String reason() {
    return Internals.of(this).toString();
  }

  /** The median time of a warmed-up run; zero if it was not measured. */
  public Duration time() {
    return time;
  }

  /** f at the start and after each iteration. */
  public double[] values() {
    return recorder.values.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** The iterates, up to five million coordinates in all. */
  public List<double[]> path() {
    return recorder.path.stream().map(double[]::clone).toList();
  }

  /** The full trace; empty beyond ten variables or 200,000 iterations. */
  public Trace trace() {
    Trace copy = new Trace();
    recorder.trace.iterations().forEach(copy::onIteration);
    return copy;
  }

  /**
   * ‖x − x*‖, where x* is the optimum that the standard method reaches from the answer, in no more
   * evaluations than the trial took, or 200; NaN if it reaches none.
   */
  public double pointError() {
    return optimum
        .map(found -> Vectors.distance(found.point(), result.orElseThrow().point()))
        .orElse(Double.NaN);
  }

  /**
   * f*: a test function's best known minimum, if the bounds allow it, and otherwise f(x*); NaN if
   * neither is known.
   */
  public double optimalValue() {
    Stream<Minimum> known =
        problem.objective() instanceof TestFunction f
                && !problem.maximizing()
                && problem.constraints().isEmpty()
            ? f.minima().stream().limit(1)
            : Stream.empty();
    return known
        .filter(
            best ->
                problem.bounds().isEmpty()
                    || best.point().filter(problem.bounds().get()::contains).isPresent())
        .map(Minimum::value)
        .findFirst()
        .or(() -> optimum.map(Result::value))
        .orElse(Double.NaN);
  }

  /** |f − f*|, or NaN. */
  public double valueError() {
    return result.map(answer -> Math.abs(answer.value() - optimalValue())).orElse(Double.NaN);
  }

  /** The estimated order of convergence: 1 is linear, 2 quadratic. NaN if the run shows none. */
  public double order() {
    return convergence.order();
  }

  /** The mean ratio of successive errors ‖x_k − x*‖ near the end of the run, or NaN. */
  public double rate() {
    return convergence.rate();
  }

  String status() {
    return result.map(answer -> answer.status().name()).orElse("ERROR");
  }

  /** A figure for a table, where one that is not known is left blank. */
  static String cell(double figure, int digits) {
    return Double.isNaN(figure) ? "" : Numbers.format(figure, digits);
  }

  double milliseconds() {
    return time.isZero() ? Double.NaN : time.toNanos() / 1e6;
  }

  double figure(ToDoubleFunction<Result> getter) {
    return result.map(getter::applyAsDouble).orElse(Double.NaN);
  }
}
