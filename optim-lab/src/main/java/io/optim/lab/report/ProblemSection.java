package io.optim.lab.report;

import io.optim.core.Bounds;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.formula.Formula;
import io.optim.core.internal.message.Numbers;
import io.optim.lab.internal.NamedConstraint;
import io.optim.lab.internal.Objectives;
import io.optim.lab.internal.typeset.Typesetting;
import io.optim.lab.plot.Plot;
import io.optim.lab.study.Trial;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The section of a report that states one problem, and gives its best answer and its pictures. */
record ProblemSection(ReportContent out, ProblemTrials runs) {
  void write() {
    out.heading(1, "{0}", runs.title());
    statement(runs.problem());
    runs.best()
        .ifPresentOrElse(this::answer, () -> out.say("No method could run on this problem."));
  }

  private void statement(Problem problem) {
    Optional<Formula> formula = Objectives.formula(problem.objective());
    String task =
        out.words.say(problem.maximizing() ? "Maximise the function" : "Minimise the function");
    if (formula.isPresent()) {
      out.paragraph(task);
      out.add(
          markup -> markup.mathematics(notation -> Typesetting.equation(formula.get(), notation)));
    } else {
      out.paragraph(
          task
              + " "
              + runs.trials().get(0).problemName()
              + problem
                  .start()
                  .map(x -> x.length)
                  .or(() -> problem.bounds().map(Bounds::dimension))
                  .map(n -> ", n = " + n)
                  .orElse("")
              + ".");
    }
    constraints(problem);
    String starts =
        runs.trials().stream()
            .flatMap(trial -> trial.problem().start().stream())
            .map(Numbers::format)
            .distinct()
            .collect(Collectors.joining(", "));
    out.paragraph(
        (starts.isEmpty() ? "" : out.words.say("Start: {0}.", starts) + " ")
            + problem
                .bounds()
                .map(box -> out.words.say("Bounds: {0}.", out.words.render(box)))
                .orElse(out.words.say("There are no bounds.")));
  }

  /** Typesets the constraints that were given as text, and lists the others by their names. */
  private void constraints(Problem problem) {
    if (!problem.constraints().isEmpty()) {
      out.say("subject to");
    }
    problem.constraints().stream()
        .flatMap(constraint -> NamedConstraint.relation(constraint).stream())
        .forEach(
            relation ->
                out.add(
                    markup ->
                        markup.mathematics(notation -> Typesetting.relation(relation, notation))));
    NamedConstraint.of(problem).stream()
        .filter(row -> row.constraint().variables().isEmpty())
        .map(NamedConstraint::name)
        .reduce((some, next) -> some + ", " + next)
        .ifPresent(out::paragraph);
  }

  private void answer(Trial best) {
    Result result = best.result().orElseThrow();
    out.heading(2, "Answer");
    out.say(
        result.converged()
            ? "x* = {0}, where f = {1}. This is the best point at which a run converged ({2})."
            : "No run converged. The best point reached is x = {0}, where f = {1} ({2}).",
        Numbers.format(result.point(), Digits.ANSWER),
        Numbers.format(result.value()),
        runs.title(best));
    if (!result.feasible()) {
      out.say("It violates a constraint by {0}.", Numbers.brief(result.violation()));
    }
    pictures(runs.withResult());
  }

  private void pictures(List<Trial> trials) {
    out.figure(
        "contours-" + runs.number(),
        Plot.contours(trials),
        trials.get(0).problem().constraints().isEmpty()
            ? "The function and the path of each method."
            : "The function, the constraints and the path of each method.");
    out.figure(
        "convergence-" + runs.number(),
        Plot.convergence(trials),
        "The error in f at each iteration, on a logarithmic scale.");
    for (Trial trial : trials) {
      if (trial.trace().iterations().stream()
          .findFirst()
          .flatMap(row -> row.details().population())
          .isPresent()) {
        out.figure(
            "population-" + runs.number() + "-" + (runs.trials().indexOf(trial) + 1),
            Plot.population(trial),
            "The population of {0} over its generations.",
            runs.title(trial));
      }
    }
  }
}
