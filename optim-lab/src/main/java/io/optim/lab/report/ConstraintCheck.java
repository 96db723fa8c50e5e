package io.optim.lab.report;

import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.function.Objective;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Numbers;
import io.optim.lab.internal.NamedConstraint;
import io.optim.lab.study.Table;
import io.optim.lab.study.Trial;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The tables of a report that test the answers to a constrained problem for feasibility and for
 * stationarity of the Lagrangian, and show which constraints are active.
 */
record ConstraintCheck(
    ReportContent out, int number, List<Trial> trials, Function<Trial, String> title) {
  /**
   * A constraint counts as active if moving the variables by this fraction of their magnitudes
   * could take it to one of its limits.
   */
  private static final double ACTIVE_DISTANCE = 1e-6;

  void write() {
    out.say(
        "An answer must meet every constraint, and the gradient of L = f − Σ λ c must be near zero,"
            + " apart from components that press against a bound. A multiplier λ is the slope of"
            + " the optimal value as the constraint's right side is raised, and is 0 unless the"
            + " constraint is active. The value c is the left side, less the right unless that is a"
            + " number.");
    out.table(
        "check-" + number,
        Table.of(
            List.of(
                "method", "x", "feasible", "violation", "gradient norm of L", "second-order test"),
            trials.stream().map(this::summary).toList()));
    out.table(
        "constraints-" + number,
        Table.of(
            List.of("method", "constraint", "value", "active", "multiplier"),
            trials.stream().flatMap(this::constraintRows).toList()));
  }

  private List<String> summary(Trial trial) {
    Result result = trial.result().orElseThrow();
    double[] x = result.point();
    boolean near = result.feasible() && trial.pointError() <= AnswerCheck.nearDistance(x);
    return List.of(
        title.apply(trial),
        AnswerCheck.pointCell(out.words, x),
        result.feasible() ? "yes" : "no",
        Numbers.brief(result.violation()),
        result.multipliers().map(lambda -> stationarity(trial.problem(), x, lambda)).orElse(""),
        !near ? "not near an optimum" : trial.problem().maximizing() ? "maximum" : "minimum");
  }

  /**
   * Returns the norm of the gradient of the Lagrangian L = f − λᵀc at x. The gradient is found by
   * finite differences, so that the check does not rest on what the method computed.
   */
  private static String stationarity(Problem problem, double[] x, double[] lambda) {
    Objective lagrangian =
        at -> problem.objective().value(at.clone()) - Vectors.dot(lambda, values(problem, at));
    Problem unconstrained =
        (problem.maximizing() ? Problem.maximize(lagrangian) : Problem.minimize(lagrangian))
            .from(x);
    return AnswerCheck.gradientNorm(
        problem.bounds().map(unconstrained::within).orElse(unconstrained));
  }

  private static double[] values(Problem problem, double[] x) {
    return problem.constraints().stream()
        .flatMapToDouble(constraint -> Arrays.stream(constraint.values(x)))
        .toArray();
  }

  private Stream<List<String>> constraintRows(Trial trial) {
    Result result = trial.result().orElseThrow();
    List<NamedConstraint> constraints = NamedConstraint.of(trial.problem());
    double[] c = values(trial.problem(), result.point());
    double[] tolerances = activityTolerances(trial.problem(), result.point(), c);
    return IntStream.range(0, c.length)
        .mapToObj(
            i -> {
              NamedConstraint constraint = constraints.get(i);
              boolean within = c[i] >= constraint.lower() && c[i] <= constraint.upper();
              boolean atLimit =
                  Math.min(Math.abs(c[i] - constraint.lower()), Math.abs(c[i] - constraint.upper()))
                      <= tolerances[i];
              return List.of(
                  title.apply(trial),
                  constraint.name(),
                  Numbers.format(c[i], Digits.ANSWER),
                  atLimit || (!within && result.feasible()) ? "yes" : within ? "no" : "violated",
                  result
                      .multipliers()
                      .map(lambda -> Numbers.format(lambda[i], Digits.MULTIPLIER))
                      .orElse(""));
            });
  }

  /**
   * Returns, for each constraint, the distance from a limit within which it counts as active. That
   * is the sum of its changes as each variable in turn takes a small step within the bounds.
   */
  private static double[] activityTolerances(Problem problem, double[] x, double[] c) {
    double[] tolerances = new double[c.length];
    for (int j = 0; j < x.length; j++) {
      double[] moved = x.clone();
      double step =
          ACTIVE_DISTANCE
              * Vectors.magnitude(x[j], Vectors.typicalSize(problem.start().orElse(x)[j]));
      moved[j] += step;
      moved[j] =
          problem.bounds().filter(box -> !box.contains(moved)).isPresent()
              ? problem.bounds().get().clamp(j, x[j] - step)
              : moved[j];
      double[] perturbed = values(problem, moved);
      Arrays.setAll(
          tolerances,
          i -> tolerances[i] + (Double.isFinite(perturbed[i]) ? Math.abs(perturbed[i] - c[i]) : 0));
    }
    return tolerances;
  }
}
