package io.optim.lab.study;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.internal.Checks;
import io.optim.core.internal.facade.Facade;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.MessageList;
import io.optim.core.internal.message.Numbers;
import io.optim.lab.internal.language.Wording;
import io.optim.lab.internal.study.StudyMessages;
import io.optim.lab.internal.study.SweepProblems;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * The results of running methods at several values of one setting, which show how that setting
 * affects accuracy and cost. A sweep is immutable.
 */
public final class Sweep {
  private final String setting;
  private final List<Row> rows;

  private Sweep(String setting, List<Row> rows) {
    this.setting = setting;
    this.rows = List.copyOf(rows);
  }

  /**
   * Returns a builder of a sweep that tries each of the values of the named setting. To vary the
   * starting point, number the starts and pass those numbers as the values.
   */
  public static Builder builder(String setting, double... values) {
    return new Builder(
        Checks.present("setting", setting), Checks.finiteCopy(literal("values"), values));
  }

  /** Returns the name of the setting that was varied. */
  public String setting() {
    return setting;
  }

  /** Returns the rows, ordered by method, then by problem, then by value. */
  public List<Row> rows() {
    return rows;
  }

  /** Returns a table of the rows, whose figures are medians over the seeds. */
  public Table table() {
    return Table.of(
        List.of(
            "method",
            setting,
            "status",
            "iterations",
            "evaluations",
            "time, ms",
            "f error",
            "x error"),
        rows.stream().map(Row::cells).toList());
  }

  /** Returns the table as text, followed by the reason of each row that could not run. */
  @Override
  public String toString() {
    return table()
        + rows.stream()
            .flatMap(
                row ->
                    row
                        .error()
                        .map(
                            cause ->
                                row.label()
                                    + " at "
                                    + Numbers.format(row.value)
                                    + ": "
                                    + cause
                                    + "\n")
                        .stream())
            .collect(Collectors.joining());
  }

  /** Builds a method for a value of the setting. */
  @FunctionalInterface
  public interface Recipe {
    /**
     * Returns the optimizer for a value of the setting. A random method must use the seed, which
     * counts from 1, and any other method ignores it.
     */
    Optimizer build(double value, long seed);
  }

  /**
   * The trials of one method on one problem at one value of the setting, with one trial per seed.
   */
  public static final class Row extends Facade<Message> {
    private final String method;

    private final double value;
    private final List<Trial> trials = new ArrayList<>();
    private Optional<Message> refusal = Optional.empty();

    private Row(String method, Message problem, double value) {
      super(Message.concat(Wording.text(method), problem.toString().isEmpty() ? "" : " ", problem));
      this.method = method;
      this.value = value;
    }

    /** Returns the name of the method. */
    public String method() {
      return method;
    }

    /** Returns the name of the method, followed by that of the problem if the problem has one. */
    public String label() {
      return Internals.of(this).toString();
    }

    /** Returns the value of the setting. */
    public double value() {
      return value;
    }

    /**
     * Returns one trial for each seed. A method that is not random has only one trial, and a method
     * that refused the value has none.
     */
    public List<Trial> trials() {
      return List.copyOf(trials);
    }

    /**
     * Returns the median of a figure over the trials for which it is not NaN, or NaN if there are
     * none.
     */
    public double median(ToDoubleFunction<Trial> figure) {
      return new Median()
          .evaluate(trials.stream().mapToDouble(figure).filter(v -> !Double.isNaN(v)).toArray());
    }

    /** Returns why the method refused the value, or else the first exception of its trials. */
    private Optional<Message> error() {
      return refusal.or(
          () ->
              trials.stream()
                  .filter(trial -> trial.result().isEmpty())
                  .map(Message::of)
                  .findFirst());
    }

    /** Returns this row's cells in English, in a list that keeps their messages for a report. */
    private List<String> cells() {
      return new MessageList(
          List.of(
              Message.of(this),
              literal(Numbers.format(value)),
              status(),
              medianCell(trial -> trial.figure(Result::iterations), Trial.FULL_DIGITS),
              medianCell(trial -> trial.figure(Result::evaluations), Trial.FULL_DIGITS),
              medianCell(Trial::milliseconds, Trial.ESTIMATE_DIGITS),
              medianCell(Trial::valueError, Trial.ERROR_DIGITS),
              medianCell(Trial::pointError, Trial.ERROR_DIGITS)));
    }

    private Message medianCell(ToDoubleFunction<Trial> figure, int digits) {
      return literal(Trial.cell(median(figure), digits));
    }

    /** Returns the status of the only trial, or how many trials ended with each status. */
    private Message status() {
      if (trials.size() <= 1) {
        return Wording.text(trials.stream().map(Trial::status).findFirst().orElse("ERROR"));
      }
      Map<String, Long> counts =
          trials.stream()
              .collect(Collectors.groupingBy(Trial::status, TreeMap::new, Collectors.counting()));
      return Message.join(
          ", ",
          counts.entrySet().stream()
              .map(
                  count ->
                      StudyMessages.STATUS_COUNT.with(
                          count.getValue(), Wording.text(count.getKey())))
              .toList());
    }
  }

  /** Collects the methods and the problems of a sweep, and runs it. */
  public static final class Builder extends Facade<SweepProblems> {
    private static final int DEFAULT_SEEDS = 5;

    private final String setting;
    private final double[] values;
    private final List<Map.Entry<String, Recipe>> methods = new ArrayList<>();

    private int seeds = DEFAULT_SEEDS;
    private Consumer<String> progress = message -> {};

    private Builder(String setting, double[] values) {
      super(new SweepProblems());
      this.setting = setting;
      this.values = values;
    }

    /** Adds a method, which the recipe builds anew for each value and each seed. */
    public Builder method(String name, Recipe recipe) {
      methods.add(Map.entry(name, recipe));
      return this;
    }

    /**
     * Sets the problem as a function of the setting's value. The function may ignore the value,
     * unless the setting is part of the problem, as the start and the dimension are.
     */
    public Builder problem(DoubleFunction<Problem> problem) {
      return problem("", problem);
    }

    /**
     * Adds a named problem, on which every method gets rows of its own. The name, such as "from (1,
     * 2)", follows the method's name in their labels.
     */
    public Builder problem(String name, DoubleFunction<Problem> problem) {
      Internals.of(this)
          .add(literal(Checks.present("name", name)), Checks.present("problem", problem));
      return this;
    }

    /** Sets the number of seeds with which a random method is run. The default is 5. */
    public Builder seeds(int seeds) {
      Checks.atLeast(literal("seeds"), seeds, 1);
      this.seeds = seeds;
      return this;
    }

    /** Sets a consumer that is given a line of text before each row, which says what will run. */
    public Builder progress(Consumer<String> progress) {
      this.progress = Checks.present("progress", progress);
      return this;
    }

    /**
     * Runs the trials and returns the sweep. A value that a method refuses gives a row without
     * trials, and the sweep goes on.
     */
    public Sweep run() {
      List<SweepProblems.NamedProblem> problems = Internals.of(this).all();
      Checks.present(StudyMessages.SWEEP_PROBLEM, problems.isEmpty() ? null : problems);
      Checks.atLeast(StudyMessages.METHOD_COUNT, methods.size(), 1);
      int total = methods.size() * problems.size() * values.length;
      List<Row> rows = new ArrayList<>();
      for (Map.Entry<String, Recipe> method : methods) {
        for (SweepProblems.NamedProblem problem : problems) {
          for (double value : values) {
            Row row = new Row(method.getKey(), problem.name(), value);
            String name = setting + " = " + Numbers.format(value);
            progress.accept((rows.size() + 1) + "/" + total + ": " + row.label() + " with " + name);
            fill(row, name, method.getValue(), problem.atValue());
            rows.add(row);
          }
        }
      }
      return new Sweep(setting, rows);
    }

    /**
     * Runs a row's trials. Only the first is timed, and only a random method gets more than one.
     */
    private void fill(Row row, String name, Recipe recipe, DoubleFunction<Problem> problem) {
      try {
        for (int seed = 1; seed == 1 || (seed <= seeds && isRandom(row.trials.get(0))); seed++) {
          row.trials.add(
              new Trial(
                  row.method,
                  recipe.build(row.value, seed),
                  name,
                  problem.apply(row.value),
                  seed == 1));
        }
      } catch (IllegalArgumentException refused) {
        row.refusal = Optional.of(Message.of(refused));
      }
    }

    private static boolean isRandom(Trial trial) {
      return trial.result().filter(result -> result.seed().isPresent()).isPresent();
    }
  }
}
