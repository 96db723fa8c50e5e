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
import io.optim.lab.internal.analysis.ReferenceOptimum;
import io.optim.testfunctions.Minimum;
import io.optim.testfunctions.TestFunction;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * One run of a method on a problem from one start, with its time, its path, its errors and its
 * estimated order of convergence. A trial is immutable.
 */
public final class Trial extends Facade<Message> {

  /** The significant digits of a count, or of f, in a table. */
  static final int FULL_DIGITS = 10;

  /** The significant digits of a time, or of an order or rate of convergence, in a table. */
  static final int ESTIMATE_DIGITS = 3;

  /** The significant digits of an error or a violation in a table. */
  static final int ERROR_DIGITS = 2;

  /** A run is repeated for this long to measure its time. */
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

  /** Runs the trial. An exception becomes its reason, so that the rest of the study can go on. */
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

  /** Times the run, finds the optimum that it was approaching, and estimates how fast it did so. */
  private void measure(Result answer, boolean timed) {
    try {
      time = timed ? medianTime() : time;
      optimum = ReferenceOptimum.of(problem, answer);
      convergence =
          optimum
              .filter(found -> !recorder.path.isEmpty() && answer.seed().isEmpty())
              .map(found -> ConvergenceOrder.of(recorder.path, found.point()))
              .orElse(convergence);
    } catch (RuntimeException ignored) {
      // The trial has its result. A figure that cannot be measured stays unknown.

    }
  }

  /**
   * Repeats the run without listeners, and returns the median time of the second half of the
   * repeats. The first half warms up the JVM.
   */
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

  /** Returns the name of the method. */
  public String method() {
    return method;
  }

  /** Returns the optimizer that was run. */
  public Optimizer optimizer() {
    return optimizer;
  }

  /** Returns the name of the problem. */
  public String problemName() {
    return problemName;
  }

  /** Returns the problem, with this trial's start. */
  public Problem problem() {
    return problem;
  }

  /** Returns the result, which is empty if the run ended in an exception. */
  public Optional<Result> result() {
    return result;
  }

  /** Returns the result's reason, or the message of the exception that ended the run. */
  public String reason() {
    return Internals.of(this).toString();
  }

  /** Returns the median time of a warmed-up run, or zero if the time was not measured. */
  public Duration time() {
    return time;
  }

  /** Returns the values of f at the start and after each iteration. */
  public double[] values() {
    return recorder.values.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** Returns the iterates, from the start until they hold five million coordinates in all. */
  public List<double[]> path() {
    return recorder.path.stream().map(double[]::clone).toList();
  }

  /** Returns the full trace, which is empty beyond ten variables or 200,000 iterations. */
  public Trace trace() {
    Trace copy = new Trace();
    recorder.trace.iterations().forEach(copy::onIteration);
    return copy;
  }

  /**
   * Returns the distance ‖x − x*‖ from the answer x to the optimum x* that the standard method
   * reaches from x. That method may take as many evaluations as the trial did, or 200 if that is
   * more. If it does not converge, the distance is NaN.
   */
  public double pointError() {
    return optimum
        .map(found -> Vectors.distance(found.point(), result.orElseThrow().point()))
        .orElse(Double.NaN);
  }

  /**
   * Returns the optimal value f*. That is a test function's best known minimum, if the problem
   * minimises it without constraints and within bounds that hold the minimum. Otherwise it is f at
   * the x* of {@link #pointError}, or NaN if that is not known either.
   */
  public double optimalValue() {
    Stream<Minimum> known =
        problem.objective() instanceof TestFunction f
                && !problem.maximizing()
                && problem.constraints().isEmpty()
                && Internals.of(problem).l1() == null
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

  /** Returns the error |f − f*| of the answer, or NaN if there is no result or f* is not known. */
  public double valueError() {
    return result.map(answer -> Math.abs(answer.value() - optimalValue())).orElse(Double.NaN);
  }

  /**
   * Returns the estimated order of convergence, where 1 is linear and 2 is quadratic, or NaN if the
   * run shows none.
   */
  public double order() {
    return convergence.order();
  }

  /**
   * Returns the geometric mean of the ratios of successive errors ‖x_k − x*‖ near the end of the
   * run, or NaN if the run shows no rate.
   */
  public double rate() {
    return convergence.rate();
  }

  String status() {
    return result.map(answer -> answer.status().name()).orElse("ERROR");
  }

  /** Formats a figure for a table. A figure that is not known is left blank. */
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
