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

/** The effect of one setting on accuracy and cost. Immutable. */
public final class Sweep {
  private final String setting;
  private final List<Row> rows;

  private Sweep(String setting, List<Row> rows) {
    this.setting = setting;
    this.rows = List.copyOf(rows);
  }

  /** A plan to try each value of the named setting. To vary the start, number the starts. */
  public static Builder builder(String setting, double... values) {
    return new Builder(
        Checks.present("setting", setting), Checks.finiteCopy(literal("values"), values));
  }

  /** The setting's name. */
  public String setting() {
    return setting;
  }

  /** The rows: by method, then by problem, then by value. */
  public List<Row> rows() {
    return rows;
  }

  /** One line a row, with medians over the seeds. */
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

  /** The table, and then the cause of each row that could not run. */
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

  /** Makes a method for a value of the setting. */
  @FunctionalInterface
  public interface Recipe {
    /** The optimizer. A random one must use the seed, which counts from 1; others ignore it. */
    Optimizer build(double value, long seed);
  }

  /** One method at one value, over its seeds. */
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

    /** The method's name. */
    public String method() {
      return method;
    }

    /** The method's name, and the problem's if it was given one. */
    public String label() {
      return Internals.of(this).toString();
    }

    /** The setting's value. */
    public double value() {
      return value;
    }

    /** One trial a seed; just one if the method is not random, and none if it refused the value. */
    public List<Trial> trials() {
      return List.copyOf(trials);
    }

    /** The median of a figure over the trials that have it, or NaN. */
    public double median(ToDoubleFunction<Trial> figure) {
      return new Median()
          .evaluate(trials.stream().mapToDouble(figure).filter(v -> !Double.isNaN(v)).toArray());
    }

    private Optional<Message> error() {
      return refusal.or(
          () ->
              trials.stream()
                  .filter(trial -> trial.result().isEmpty())
                  .map(Message::of)
                  .findFirst());
    }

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

  /** The plan of a sweep. */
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

    /** Adds a method. */
    public Builder method(String name, Recipe recipe) {
      methods.add(Map.entry(name, recipe));
      return this;
    }

    /**
     * The problem at each value; the same one, unless the start or the dimension is what varies.
     */
    public Builder problem(DoubleFunction<Problem> problem) {
      return problem("", problem);
    }

    /** Adds a problem, such as "from (1, 2)", on which every method gets rows of its own. */
    public Builder problem(String name, DoubleFunction<Problem> problem) {
      Internals.of(this)
          .add(literal(Checks.present("name", name)), Checks.present("problem", problem));
      return this;
    }

    /** How many seeds a random method is run with. The default is 5. */
    public Builder seeds(int seeds) {
      Checks.atLeast(literal("seeds"), seeds, 1);
      this.seeds = seeds;
      return this;
    }

    /** Tells a consumer what is about to run. */
    public Builder progress(Consumer<String> progress) {
      this.progress = Checks.present("progress", progress);
      return this;
    }

    /** Runs the trials. A value that a method refuses is a row, not the end of the study. */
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
