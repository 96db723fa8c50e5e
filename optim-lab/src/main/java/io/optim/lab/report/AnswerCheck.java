package io.optim.lab.report;

import io.optim.auto.Proof;
import io.optim.core.Bounds;
import io.optim.core.Limits;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.Trace;
import io.optim.core.formula.Formula;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Numbers;
import io.optim.core.stationary.StationaryPoint;
import io.optim.core.stationary.StationaryPoints;
import io.optim.lab.internal.NamedConstraint;
import io.optim.lab.internal.Objectives;
import io.optim.lab.internal.Proofs;
import io.optim.lab.internal.language.Wording;
import io.optim.lab.study.Table;
import io.optim.lab.study.Trial;
import io.optim.quasinewton.Descent;
import io.optim.stopping.Stop;
import io.optim.testfunctions.TestFunction;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The section of a report that checks the answers to one problem. It proves the global optimum and
 * lists the stationary points where that is affordable, and tests each answer against the
 * conditions for an optimum.
 */
record AnswerCheck(ReportContent out, ProblemTrials runs) {
  /**
   * An answer is classified only if it lies within this fraction of max(‖x‖, 1) from an optimum.
   */
  private static final double OPTIMUM_RADIUS = 1e-2;

  /**
   * Interval searches grow quickly with the dimension, so this limit and the next keep them short.
   */
  private static final int MAX_VARIABLES_FOR_STATIONARY_POINTS = 4;

  private static final int MAX_VARIABLES_FOR_GLOBAL_PROOF = 10;

  /** The limit on the iterations of branch and bound, which take a few seconds at most. */
  private static final int MAX_PROOF_ITERATIONS = 20_000;

  /**
   * A run has reached the global optimum if its f is within this fraction of max(|f|, 1) from it.
   */
  private static final double OPTIMAL_VALUE_TOLERANCE = 1e-4;

  /** The second-order test needs the eigenvalues of a dense Hessian, so larger problems omit it. */
  private static final int MAX_VARIABLES_FOR_HESSIAN = 200;

  /** The most coordinates of a point that are printed in one cell of a table. */
  private static final int MAX_COORDINATES_SHOWN = 6;

  /**
   * Without bounds, stationary points are sought in a cube about the origin that reaches this many
   * times as far as the largest coordinate of any start or answer.
   */
  private static final double BOX_MARGIN = 1.5;

  /** That largest coordinate is taken to be at least this, so that the cube is never tiny. */
  private static final double MIN_BOX_EXTENT = 3;

  void write() {
    Problem problem = runs.problem();
    Proofs.writtenOut(problem).filter(AnswerCheck::isProvable).ifPresent(this::globalOptimum);
    if (problem.constraints().isEmpty()) {
      Objectives.formula(problem.objective())
          .filter(f -> f.variables().size() <= MAX_VARIABLES_FOR_STATIONARY_POINTS)
          .ifPresent(f -> stationaryPoints(problem, f));
      check(runs.withResult());
    } else {
      new ConstraintCheck(out, runs.number(), runs.withResult(), runs::title).write();
    }
  }

  /**
   * Returns whether the box is finite and has few variables, and every constraint is an inequality
   * given by formulas.
   */
  private static boolean isProvable(Problem problem) {
    return problem
            .bounds()
            .filter(box -> box.isFinite() && box.dimension() <= MAX_VARIABLES_FOR_GLOBAL_PROOF)
            .isPresent()
        && NamedConstraint.of(problem).stream()
            .allMatch(row -> row.lower() < row.upper() && !row.constraint().formulas().isEmpty());
  }

  /** Writes the bounds that interval branch and bound proves on the global optimum. */
  private void globalOptimum(Problem problem) {
    Result best = runs.best().flatMap(Trial::result).orElseThrow();
    Proof proof =
        Proof.builder()
            .limits(Limits.none().withIterations(MAX_PROOF_ITERATIONS))
            .prove(problem.from(best.point()));
    String lower = Numbers.exact(proof.lowerBound());
    String upper = Numbers.exact(proof.upperBound());
    if (proof.proved()) {
      double gap = Math.abs(best.value() - proof.result().value());
      out.paragraph(
          out.words.say(
                  "Interval branch and bound proves that the global optimum in the box lies between"
                      + " {0} and {1}, and is reached at {2}.",
                  lower, upper, Numbers.format(proof.result().point(), Digits.ANSWER))
              + " "
              + out.words.say(
                  best.feasible()
                          && gap <= OPTIMAL_VALUE_TOLERANCE * Vectors.magnitude(best.value(), 1)
                      ? "The best run has reached it."
                      : "No run has reached it."));
    } else if (Double.isFinite(proof.upperBound() - proof.lowerBound())) {
      out.say(
          "Interval branch and bound did not finish, but shows that the global optimum in the box"
              + " lies between {0} and {1}.",
          lower, upper);
    }
  }

  private void check(List<Trial> trials) {
    out.say(
        "An answer must lie within the bounds and have a gradient near zero, apart from components"
            + " that press against a bound. The signs of the Hessian's eigenvalues then tell its"
            + " kind.");
    out.table(
        "check-" + runs.number(),
        Table.of(
            List.of("method", "x", "feasible", "gradient norm", "eigenvalues", "second-order test"),
            trials.stream().map(this::check).toList()));
  }

  /**
   * Lists the stationary points within the problem's bounds. If those are not finite, it searches a
   * test function's usual box, or else a cube that holds the starts and the answers.
   */
  private void stationaryPoints(Problem problem, Formula f) {
    double halfWidth =
        Math.ceil(
            BOX_MARGIN
                * Math.max(
                    MIN_BOX_EXTENT,
                    runs.trials().stream()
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
                    : Bounds.cube(f.variables().size(), -halfWidth, halfWidth));
    StationaryPoints found = StationaryPoints.find(f, box);
    int count = found.points().size();
    out.say(
        !found.complete()
            ? "In the box {0}, the search for stationary points found {1}, and left some regions"
                + " undecided."
            : count == 1
                ? "In the box {0}, interval arithmetic proves that there is exactly 1 stationary"
                    + " point."
                : "In the box {0}, interval arithmetic proves that there are exactly {1} stationary"
                    + " points.",
        out.words.render(box),
        count);
    if (!found.points().isEmpty()) {
      out.table("stationary-" + runs.number(), Objectives.table(found, Digits.STATIONARY_POINT));
    }
    found.points().stream()
        .filter(point -> point.kind() == StationaryPoint.Kind.DEGENERATE)
        .forEach(
            point ->
                out.paragraph(
                    Numbers.format(point.point(), Digits.STATIONARY_POINT)
                        + ": "
                        + out.words.render(point)
                        + "."));
    if (!found.undefined().isEmpty()) {
      out.say("f is not defined on a part of that box.");
    }
  }

  /** Returns the row of the table that tests one trial's answer. */
  private List<String> check(Trial trial) {
    double[] x = trial.result().orElseThrow().point();
    Problem atAnswer = trial.problem().from(x);
    boolean inside =
        atAnswer
            .bounds()
            .map(
                box ->
                    IntStream.range(0, x.length)
                        .allMatch(i -> box.lower(i) < x[i] && x[i] < box.upper(i)))
            .orElse(true);
    Optional<StationaryPoint> point =
        inside && x.length <= MAX_VARIABLES_FOR_HESSIAN
            ? Optional.of(StationaryPoint.classify(atAnswer.objective(), x))
            : Optional.empty();
    return List.of(
        runs.title(trial),
        pointCell(out.words, x),
        atAnswer.bounds().map(box -> box.contains(x)).orElse(true) ? "yes" : "no",
        gradientNorm(atAnswer),
        point
            .map(StationaryPoint::eigenvalues)
            .map(
                all ->
                    out.words.say(
                        "{0} to {1}", Numbers.brief(all[0]), Numbers.brief(all[all.length - 1])))
            .orElse(""),
        point
            .map(
                p ->
                    trial.pointError() <= nearDistance(x)
                        ? Objectives.kind(p)
                        : "not near an optimum")
            .orElse(inside ? "too many variables" : "on a bound"));
  }

  /** Returns the distance from x within which another point counts as the same optimum. */
  static double nearDistance(double[] x) {
    return OPTIMUM_RADIUS * Vectors.magnitude(Vectors.norm(x), 1);
  }

  /** Returns a point as a cell of a table, or only its dimension if it has too many coordinates. */
  static String pointCell(Wording words, double[] x) {
    return x.length > MAX_COORDINATES_SHOWN
        ? words.say("{0} coordinates", x.length)
        : Numbers.format(x, Digits.ANSWER);
  }

  /**
   * Returns the norm of the projected gradient at the problem's start, as a cell of a table. It is
   * read from a descent that takes no step.
   */
  static String gradientNorm(Problem atAnswer) {
    Trace probe = new Trace();
    Descent.builder().stopWhen(Stop.iterations(0)).build().solve(atAnswer, probe);
    return probe.iterations().stream()
        .map(row -> Numbers.brief(row.gradientNorm()))
        .findFirst()
        .orElse("not finite");
  }
}
