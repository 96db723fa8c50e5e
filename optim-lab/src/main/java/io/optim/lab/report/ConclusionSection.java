package io.optim.lab.report;

import io.optim.core.Result;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Numbers;
import io.optim.lab.study.Sweep;
import io.optim.lab.study.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * The conclusion of a report, which puts the figures of the comparison and the sweeps into words.
 */
final class ConclusionSection {
  /**
   * Times are compared only if they differ by more than this factor, since those of short runs vary
   * as much from one measurement to the next.
   */
  private static final double SIGNIFICANT_TIME_RATIO = 1.5;

  /** A rate of convergence above this is printed with more digits, or it would read as 1. */
  private static final double SLOW_RATE = 0.99;

  private final ReportContent out;
  private final List<String> sentences = new ArrayList<>();

  ConclusionSection(ReportContent out) {
    this.out = out;
  }

  private void say(String english, Object... arguments) {
    sentences.add(out.words.say(english, arguments));
  }

  private void endParagraph() {
    if (!sentences.isEmpty()) {
      out.paragraph(String.join(" ", sentences));
    }
    sentences.clear();
  }

  private static Result result(Trial trial) {
    return trial.result().orElseThrow();
  }

  /** Writes the conclusions on one problem, beginning with its title if {@code named} is set. */
  void write(ProblemTrials runs, boolean named) {
    if (named) {
      sentences.add(runs.title() + ".");
    }
    List<Trial> converged = runs.converged();
    if (runs.trials().size() > 1) {
      say("Runs that converged: {0} of {1}.", converged.size(), runs.trials().size());
    }
    runs.best().filter(converged::contains).ifPresent(best -> agreement(runs, best));
    runs.withResult().stream()
        .filter(trial -> !converged.contains(trial))
        .forEach(
            trial ->
                say(
                    "{0} did not converge ({1}), and ended at f = {2}.",
                    runs.title(trial),
                    out.words.say(result(trial).status().name()),
                    Numbers.format(result(trial).value())));
    endParagraph();
    if (converged.size() > 1) {
      costs(runs, converged);
    } else {
      converged.forEach(
          only ->
              say(
                  "Iterations: {0}; evaluations: {1}.",
                  result(only).iterations(), result(only).evaluations()));
    }
    orders(runs);
    endParagraph();
  }

  /** States the best answer, and which of the other runs that converged ended elsewhere. */
  private void agreement(ProblemTrials runs, Trial best) {
    double[] x = result(best).point();
    double near = AnswerCheck.nearDistance(x);
    Predicate<Trial> isElsewhere = trial -> Vectors.distance(result(trial).point(), x) > near;
    say(
        "The best answer is x* = {0}, where f = {1}.",
        Numbers.format(x, Digits.ANSWER), Numbers.format(result(best).value()));
    List<Trial> converged = runs.converged();
    if (converged.size() > 1 && converged.stream().noneMatch(isElsewhere)) {
      say(
          "The others are within {0} of it.",
          Numbers.format(
              converged.stream()
                  .mapToDouble(trial -> Vectors.distance(result(trial).point(), x))
                  .max()
                  .orElse(0),
              Digits.ESTIMATE));
    }
    converged.stream()
        .filter(isElsewhere)
        .forEach(
            trial ->
                say(
                    "{0} stopped elsewhere: at {1}, where f = {2}.",
                    runs.title(trial),
                    Numbers.format(result(trial).point(), Digits.ANSWER),
                    Numbers.format(result(trial).value())));
  }

  private void costs(ProblemTrials runs, List<Trial> converged) {
    extremes(
        runs,
        "The fewest iterations were taken by {0} ({1}), and the most by {2} ({3}).",
        trial -> result(trial).iterations(),
        1,
        Digits.COUNT);
    extremes(
        runs,
        "The fewest evaluations were taken by {0} ({1}), and the most by {2} ({3}).",
        trial -> result(trial).evaluations(),
        1,
        Digits.COUNT);
    extremes(
        runs,
        "The least time was taken by {0} ({1} ms), and the most by {2} ({3} ms).",
        trial -> trial.time().toNanos() / 1e6,
        SIGNIFICANT_TIME_RATIO,
        Digits.ESTIMATE);
    if (converged.stream()
            .map(trial -> List.of(result(trial).iterations(), result(trial).evaluations()))
            .distinct()
            .count()
        == 1) {
      say(
          "Iterations: {0}; evaluations: {1}.",
          result(converged.get(0)).iterations(), result(converged.get(0)).evaluations());
    }
  }

  /**
   * Names the runs with the least and the greatest value of a figure, if the greatest exceeds the
   * least by more than the given factor.
   */
  private void extremes(
      ProblemTrials runs,
      String english,
      ToDoubleFunction<Trial> figure,
      double factor,
      int digits) {
    double min = runs.converged().stream().mapToDouble(figure).min().orElseThrow();
    double max = runs.converged().stream().mapToDouble(figure).max().orElseThrow();
    if (max > factor * min) {
      say(
          english,
          names(runs, trial -> figure.applyAsDouble(trial) == min),
          Numbers.format(min, digits),
          names(runs, trial -> figure.applyAsDouble(trial) == max),
          Numbers.format(max, digits));
    }
  }

  private static String names(ProblemTrials runs, Predicate<Trial> which) {
    return runs.converged().stream()
        .filter(which)
        .map(runs::title)
        .collect(Collectors.joining(", "));
  }

  private void orders(ProblemTrials runs) {
    for (Trial trial : runs.withResult()) {
      if (trial.order() == 1) {
        say(
            "{0} converges linearly: each step multiplies the error by about {1}.",
            runs.title(trial),
            Numbers.format(
                trial.rate(), trial.rate() > SLOW_RATE ? Digits.SLOW_RATE : Digits.ESTIMATE));
      } else if (trial.order() > 1) {
        say(
            "{0} converges with an order of about {1}.",
            runs.title(trial), Numbers.format(trial.order(), Digits.ESTIMATE));
      }
    }
  }

  /** Writes how each method's cost and error change from a sweep's first value to its last. */
  void write(Sweep sweep) {
    ToDoubleFunction<Trial> calls =
        trial -> trial.result().map(result -> (double) result.evaluations()).orElse(Double.NaN);
    double from = sweep.rows().get(0).value();
    double to = sweep.rows().get(sweep.rows().size() - 1).value();
    for (Sweep.Row first :
        sweep.rows().stream().filter(row -> row.value() == from && from != to).toList()) {
      sweep.rows().stream()
          .filter(row -> row.value() == to && row.label().equals(first.label()))
          .filter(last -> !Double.isNaN(first.median(calls) + last.median(calls)))
          .findFirst()
          .ifPresent(last -> sentences.add(change(first, last, calls)));
    }
    if (!sentences.isEmpty()) {
      sentences.add(
          0,
          out.words.say(
              "As {0} goes from {1} to {2}, the figures change as follows.",
              out.words.say(sweep.setting()), Numbers.format(from), Numbers.format(to)));
    }
    endParagraph();
  }

  private String change(Sweep.Row first, Sweep.Row last, ToDoubleFunction<Trial> calls) {
    double before = first.median(Trial::valueError);
    double after = last.median(Trial::valueError);
    return out.words.say(
            "{0}: evaluations from {1} to {2}",
            out.words.render(first),
            Numbers.format(first.median(calls)),
            Numbers.format(last.median(calls)))
        + (Double.isNaN(before + after)
            ? ""
            : ", "
                + out.words.say(
                    "error in f from {0} to {1}",
                    Numbers.format(before, Digits.ESTIMATE),
                    Numbers.format(after, Digits.ESTIMATE)))
        + ".";
  }
}
