package io.optim.lab.study;

import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.internal.Checks;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Numbers;
import io.optim.lab.internal.study.StudyMessages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The results of running every method on every problem from every start. A run that fails, or that
 * throws an exception, is recorded like any other. A comparison is immutable.
 */
public final class Comparison {

  /** A start with more coordinates is cut short in the table, to keep its column narrow. */
  private static final int MAX_START_COORDINATES = 4;

  private static final int START_DIGITS = 4;

  private final List<Trial> trials;

  private Comparison(List<Trial> trials) {
    this.trials = List.copyOf(trials);
  }

  /** Returns a builder with no methods and no problems. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the trials, ordered by problem, then by start, then by method. */
  public List<Trial> trials() {
    return trials;
  }

  /**
   * Returns a table with a row for each trial. If any problem has constraints, a last column gives
   * the violation.
   */
  public Table table() {
    List<String> header =
        List.of(
            "problem",
            "start",
            "method",
            "status",
            "iterations",
            "evaluations",
            "time, ms",
            "f",
            "f error",
            "x error",
            "order",
            "rate",
            "violation");
    int shown =
        header.size()
            - (trials.stream().allMatch(trial -> trial.problem().constraints().isEmpty()) ? 1 : 0);
    return Table.of(
        header.subList(0, shown),
        trials.stream().map(trial -> row(trial).subList(0, shown)).toList());
  }

  private static List<String> row(Trial trial) {
    return List.of(
        trial.problemName(),
        trial
            .problem()
            .start()
            .map(
                x ->
                    x.length > MAX_START_COORDINATES
                        ? Numbers.format(Arrays.copyOf(x, MAX_START_COORDINATES - 1), START_DIGITS)
                            .replace(")", ", ...)")
                        : Numbers.format(x, START_DIGITS))
            .orElse(""),
        trial.method(),
        trial.status(),
        Trial.cell(trial.figure(Result::iterations), Trial.FULL_DIGITS),
        Trial.cell(trial.figure(Result::evaluations), Trial.FULL_DIGITS),
        Trial.cell(trial.milliseconds(), Trial.ESTIMATE_DIGITS),
        Trial.cell(trial.figure(Result::value), Trial.FULL_DIGITS),
        Trial.cell(trial.valueError(), Trial.ERROR_DIGITS),
        Trial.cell(trial.pointError(), Trial.ERROR_DIGITS),
        Trial.cell(trial.order(), Trial.ESTIMATE_DIGITS),
        Trial.cell(trial.rate(), Trial.ESTIMATE_DIGITS),
        Trial.cell(trial.figure(Result::violation), Trial.ERROR_DIGITS));
  }

  /** Returns the table as text, followed by the reason of each run that did not converge. */
  @Override
  public String toString() {
    return table()
        + trials.stream()
            .filter(trial -> trial.result().filter(Result::converged).isEmpty())
            .map(
                trial ->
                    trial.method() + " on " + trial.problemName() + ": " + trial.reason() + "\n")
            .distinct()
            .collect(Collectors.joining());
  }

  /** Collects the methods and the problems of a comparison, and runs it. */
  public static final class Builder {
    private final Map<String, Optimizer> methods = new LinkedHashMap<>();
    private final List<Map.Entry<String, Problem>> problems = new ArrayList<>();
    private Consumer<String> progress = message -> {};

    private Builder() {}

    /** Adds a method under a name that no other method of this comparison has. */
    public Builder method(String name, Optimizer optimizer) {
      if (methods.putIfAbsent(Checks.present("name", name), Checks.present("optimizer", optimizer))
          != null) {
        throw new InvalidInputException(StudyMessages.DUPLICATE_METHOD.with(name));
      }
      return this;
    }

    /**
     * Adds a problem, to be solved from each of the starts, or from its own start if none is given.
     */
    public Builder problem(String name, Problem problem, double[]... starts) {
      (starts.length == 0 ? Stream.of(problem) : Arrays.stream(starts).map(problem::from))
          .forEach(posed -> problems.add(Map.entry(name, posed)));
      return this;
    }

    /** Sets a consumer that is given a line of text before each trial, which says what will run. */
    public Builder progress(Consumer<String> progress) {
      this.progress = Checks.present("progress", progress);
      return this;
    }

    /** Runs the trials and returns the comparison. Each run is repeated to measure its time. */
    public Comparison run() {
      Checks.atLeast(StudyMessages.METHOD_COUNT, methods.size(), 1);
      Checks.atLeast(StudyMessages.PROBLEM_COUNT, problems.size(), 1);
      List<Trial> trials = new ArrayList<>();
      for (Map.Entry<String, Problem> problem : problems) {
        methods.forEach(
            (name, optimizer) -> {
              progress.accept(
                  (trials.size() + 1)
                      + "/"
                      + methods.size() * problems.size()
                      + ": "
                      + name
                      + " on "
                      + problem.getKey());
              trials.add(new Trial(name, optimizer, problem.getKey(), problem.getValue(), true));
            });
      }
      return new Comparison(trials);
    }
  }
}
