package io.optim.lab.report;

import io.optim.core.Bounds;
import io.optim.core.Iteration;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Trace;
import io.optim.core.formula.Formula;
import io.optim.core.internal.Numbers;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.stationary.StationaryPoint;
import io.optim.core.stationary.StationaryPoints;
import io.optim.lab.internal.ConstraintRow;
import io.optim.lab.internal.Objectives;
import io.optim.lab.plot.Plot;
import io.optim.lab.study.Table;
import io.optim.lab.study.Trial;
import io.optim.quasinewton.Descent;
import io.optim.stopping.Stop;
import io.optim.testfunctions.TestFunction;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The part of a report about one problem: its statement, the runs, and a check of their answers.
 */
record ProblemChapter(Manuscript out, int number, List<Trial> trials) {
  private static final int MOST_ROWS = 40;
  private static final int LAST_ROWS = 5;
  private static final int MOST_FOR_A_PROOF = 4;
  private static final int MOST_FOR_A_HESSIAN = 200;

  /** An answer within this part of its size from an optimum is classified as that. */
  static final double NEAR_AN_OPTIMUM = 1e-2;

  void write() {
    Problem problem = trials.get(0).problem();
    // A problem that is named by its own formula is better read typeset, below.
    String name = trials.get(0).problemName();
    out.heading(
        1,
        problem.objective() instanceof Formula && name.contains("^")
            ? "Problem " + number
            : "Problem: " + name);
    Optional<Formula> formula = Objectives.formula(problem.objective());
    out.paragraph(
        (problem.maximizing() ? "Maximise" : "Minimise")
            + " the function"
            + (formula.isPresent()
                ? ""
                : " "
                    + trials.get(0).problemName()
                    + problem
                        .start()
                        .map(x -> x.length)
                        .or(() -> problem.bounds().map(Bounds::dimension))
                        .map(n -> " of " + Numbers.count(n, "variable"))
                        .orElse("")
                    + "."));
    formula.ifPresent(
        f -> out.add(markup -> markup.mathematics(notation -> Typesetting.equation(f, notation))));
    constraints(problem);
    String starts =
        trials.stream()
            .flatMap(trial -> trial.problem().start().stream())
            .map(Numbers::format)
            .distinct()
            .collect(Collectors.joining(", "));
    out.paragraph(
        ((starts.isEmpty() ? "" : "Start: " + starts + ". ")
            + problem.bounds().map(box -> "Bounds: " + box + ".").orElse("There are no bounds.")));
    List<Trial> ran = trials.stream().filter(trial -> trial.result().isPresent()).toList();
    if (ran.isEmpty()) {
      out.paragraph("No method could run on this problem.");
      return;
    }
    formula
        .filter(f -> f.variables().size() <= MOST_FOR_A_PROOF && problem.constraints().isEmpty())
        .ifPresent(f -> stationaryPoints(problem, f));
    out.heading(2, "Iterations");
    out.paragraph(
        "Row k holds the point after k steps, and the step length t that led to it."
            + (problem.constraints().isEmpty()
                ? ""
                : " Under a penalty or a barrier, a step is a whole minimisation of P for that r."
                    + " The estimates of the multipliers are lambda."));
    IntStream.range(0, trials.size())
        .filter(k -> trials.get(k).result().isPresent())
        .forEach(this::iterations);
    pictures(ran);
    out.heading(2, "Check of the answer");
    if (problem.constraints().isEmpty()) {
      check(ran);
    } else {
      new ConstraintCheck(out, number, ran, this::title).write();
    }
  }

  private void constraints(Problem problem) {
    if (!problem.constraints().isEmpty()) {
      out.paragraph("subject to");
    }
    problem.constraints().stream()
        .flatMap(constraint -> ConstraintRow.relation(constraint).stream())
        .forEach(
            relation ->
                out.add(
                    markup ->
                        markup.mathematics(notation -> Typesetting.relation(relation, notation))));
    ConstraintRow.of(problem).stream()
        .filter(row -> row.constraint().variables().isEmpty())
        .map(ConstraintRow::name)
        .reduce((some, next) -> some + ", " + next)
        .ifPresent(out::paragraph);
  }

  private void check(List<Trial> ran) {
    out.paragraph(
        "An answer must lie within the bounds and have a gradient near zero, apart from components"
            + " that press against a bound. The signs of the Hessian's eigenvalues then tell its"
            + " kind.");
    out.table(
        "check-" + number,
        Table.of(
            List.of("method", "x", "feasible", "gradient norm", "eigenvalues", "second-order test"),
            ran.stream().map(this::check).toList()));
  }

  private void pictures(List<Trial> ran) {
    out.heading(2, "Pictures");
    out.figure(
        "contours-" + number,
        Plot.contours(ran),
        ran.get(0).problem().constraints().isEmpty()
            ? "The function and the path of each method."
            : "The function, the constraints and the path of each method.");
    out.figure(
        "convergence-" + number,
        Plot.convergence(ran),
        "The error in f at each iteration, on a logarithmic scale.");
    for (Trial trial : ran) {
      if (trial.trace().iterations().stream()
          .findFirst()
          .flatMap(row -> row.details().population())
          .isPresent()) {
        out.figure(
            "population-" + number + "-" + (trials.indexOf(trial) + 1),
            Plot.population(trial),
            "The population of " + trial.method() + " over its generations.");
      }
    }
  }

  private void stationaryPoints(Problem problem, Formula f) {
    double reach =
        Math.ceil(
            1.5
                * Math.max(
                    3,
                    trials.stream()
                        .flatMap(
                            trial ->
                                Stream.concat(
                                    trial.problem().start().stream(),
                                    trial
                                        .result()
                                        .filter(Result::converged)
                                        .map(Result::point)
                                        .stream()))
                        .mapToDouble(Vectors::maxAbs)
                        .max()
                        .orElse(0)));
    Bounds box =
        problem
            .bounds()
            .filter(Bounds::isFinite)
            .orElse(
                problem.objective() instanceof TestFunction known
                    ? known.box()
                    : Bounds.cube(f.variables().size(), -reach, reach));
    StationaryPoints found = StationaryPoints.find(f, box);
    out.heading(2, "Stationary points");
    out.paragraph(
        "In the box "
            + box
            + (found.complete()
                ? ", interval arithmetic proves that there "
                    + (found.points().size() == 1 ? "is" : "are")
                    + " exactly "
                : ", the search left "
                    + Numbers.count(found.undecided().size(), "region")
                    + " undecided, and found ")
            + Numbers.count(found.points().size(), "stationary point")
            + ".");
    if (!found.points().isEmpty()) {
      out.table("stationary-" + number, Objectives.table(found, 8));
    }
  }

  private void iterations(int index) {
    Trial trial = trials.get(index);
    String name = "iterations-" + number + "-" + (index + 1);
    Result result = trial.result().orElseThrow();
    Trace trace = trial.trace();
    Table whole =
        trace.iterations().isEmpty() ? valuesOnly(trial.values()) : traced(trace.iterations());
    List<List<String>> rows = whole.rows();
    out.heading(3, title(trial));
    out.paragraph(
        result.status()
            + " after "
            + Numbers.count(result.iterations(), "iteration")
            + ": "
            + result.reason()
            + "."
            + (result.seed().isPresent() ? " Seed " + result.seed().getAsLong() + "." : "")
            + (rows.size() > MOST_ROWS ? " Every row is in tables/" + name + ".csv." : ""));
    List<List<String>> shown =
        rows.size() <= MOST_ROWS
            ? rows
            : Stream.of(
                    rows.subList(0, MOST_ROWS - LAST_ROWS - 5),
                    List.of(
                        whole.header().stream()
                            .map(title -> title.equals("k") ? "..." : "")
                            .toList()),
                    rows.subList(rows.size() - LAST_ROWS, rows.size()))
                .flatMap(List::stream)
                .toList();
    out.add(markup -> markup.table(Table.of(whole.header(), shown)));
    out.data(name, whole);
    if (!trace.iterations().isEmpty()) {
      out.file("tables/" + name.replace("iterations", "trace") + ".csv", trace.toCsv());
    }
  }

  private String title(Trial trial) {
    boolean several = trials.stream().map(Trial::problem).distinct().count() > 1;
    return trial.method()
        + trial
            .problem()
            .start()
            .filter(start -> several)
            .map(start -> " from " + Numbers.format(start, 4))
            .orElse("");
  }

  private static Table valuesOnly(double[] values) {
    return Table.of(
        List.of("k", "f"),
        IntStream.range(0, values.length)
            .mapToObj(k -> List.of(Integer.toString(k), Numbers.format(values[k])))
            .toList());
  }

  private static Table traced(List<Iteration> trace) {
    Map<String, Function<Iteration, String>> columns = new LinkedHashMap<>();
    columns.put("k", row -> Long.toString(row.index()));
    columns.put("x", row -> Numbers.format(row.point(), 6));
    columns.put("f", row -> Numbers.format(row.value()));
    columns.put(
        "gradient norm",
        row ->
            Double.isNaN(row.gradientNorm()) || row.details().number("violation").isPresent()
                ? ""
                : Numbers.brief(row.gradientNorm()));
    for (String name : List.of("violation", "t", "beta", "mu", "spread", "r", "P")) {
      columns.put(
          name,
          row ->
              row.details().number(name).stream()
                  .mapToObj(v -> Numbers.format(v, name.equals("P") ? 10 : 4))
                  .collect(Collectors.joining()));
    }
    columns.put(
        "lambda",
        row -> row.details().vector("lambda").map(lambda -> Numbers.format(lambda, 4)).orElse(""));
    columns.put("notes", row -> String.join("; ", row.details().notes()));
    columns.values().removeIf(column -> trace.stream().map(column).allMatch(String::isEmpty));
    return Table.of(
        List.copyOf(columns.keySet()),
        trace.stream()
            .map(row -> columns.values().stream().map(column -> column.apply(row)).toList())
            .toList());
  }

  private List<String> check(Trial trial) {
    double[] x = trial.result().orElseThrow().point();
    Problem there = trial.problem().from(x);
    boolean inside =
        there
            .bounds()
            .map(
                box ->
                    IntStream.range(0, x.length)
                        .allMatch(i -> box.lower(i) < x[i] && x[i] < box.upper(i)))
            .orElse(true);
    Optional<StationaryPoint> point =
        inside && x.length <= MOST_FOR_A_HESSIAN
            ? Optional.of(StationaryPoint.classify(there.objective(), x))
            : Optional.empty();
    return List.of(
        title(trial),
        x.length > 6 ? x.length + " coordinates" : Numbers.format(x, 7),
        there.bounds().map(box -> box.contains(x)).orElse(true) ? "yes" : "no",
        gradientNorm(there),
        point
            .map(StationaryPoint::eigenvalues)
            .map(all -> Numbers.brief(all[0]) + " to " + Numbers.brief(all[all.length - 1]))
            .orElse(""),
        point
            .map(
                p ->
                    trial.pointError() <= NEAR_AN_OPTIMUM * Math.max(1, Vectors.norm(x))
                        ? Objectives.kind(p)
                        : "not near an optimum")
            .orElse(inside ? "too many variables" : "on a bound"));
  }

  /** At the problem's start, without the components that press against a bound. */
  static String gradientNorm(Problem there) {
    Trace probe = new Trace();
    Descent.builder().stopWhen(Stop.iterations(0)).build().solve(there, probe);
    return probe.iterations().stream()
        .map(row -> Numbers.brief(row.gradientNorm()))
        .findFirst()
        .orElse("not finite");
  }
}
