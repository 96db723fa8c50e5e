package io.optim.benchmarks;

import io.optim.constrained.Constrained;
import io.optim.core.Constraint;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Compares the constrained method on 68 problems of Hock and Schittkowski with Hipparchus, and with
 * the numbers of points that were recorded for SLSQP and Ipopt.
 */
final class ConstrainedComparison {
  private static final int STARTS = 10;

  /** The standard deviation by which a start is perturbed, as a fraction of each coordinate. */
  private static final double SCATTER = 0.3;

  /** The outcome of one run, with the number of points at which it evaluated the problem. */
  record Outcome(HockSchittkowski problem, boolean solved, boolean claimed, double points) {}

  private record Score(long solved, long falseSuccesses, double ratio) {}

  private ConstrainedComparison() {}

  static void print(int firstSeed) {
    List<HockSchittkowski> all = HockSchittkowski.all();
    header();
    Score usual =
        row(
            "Optim standard",
            all.stream().map(problem -> run(problem, problem.start(), 1, f -> times(1, f))));
    Benchmarks.require(
        usual.solved() >= 66 && usual.falseSuccesses() == 0 && usual.ratio() <= 1.5,
        "66 solved in 1.5 of SLSQP's points, with no false success");
    for (double factor : new double[] {1e6, 1e-6}) {
      Score scaled =
          row(
              "f multiplied by " + Numbers.format(factor),
              all.stream().map(problem -> run(problem, problem.start(), factor, f -> times(1, f))));
      Benchmarks.require(
          scaled.solved() >= usual.solved() - 2, "no more than two lost to the scale of f");
    }
    Benchmarks.require(
        row(
                    "by values alone",
                    all.stream()
                        .map(
                            problem ->
                                run(
                                    problem,
                                    problem.start(),
                                    1,
                                    f -> (Objective) x -> f.value(x.clone()))))
                .solved()
            >= 62,
        "62 solved by differences");
    row(
        "as formulas, with Hessians",
        all.stream().map(problem -> run(problem, problem.start(), 1, f -> f)));
    Score moved =
        row(
            "from starts moved at random",
            all.stream()
                .flatMap(
                    problem ->
                        IntStream.range(firstSeed, firstSeed + STARTS)
                            .mapToObj(
                                seed -> run(problem, moved(problem, seed), 1, f -> times(1, f)))));
    Benchmarks.require(moved.solved() >= 66L * STARTS, "as many from other starts");
  }

  static void printPeers() {
    List<HockSchittkowski> all = HockSchittkowski.all();
    header();
    row("Hipparchus `SQPOptimizerS`", all.stream().map(HipparchusSqp::solve));
    for (String peer : List.of("Ipopt", "SLSQP")) {
      List<Outcome> recorded =
          all.stream()
              .map(
                  problem -> {
                    OptionalDouble points = problem.points(peer.toLowerCase(Locale.ROOT));
                    return new Outcome(problem, points.isPresent(), false, points.orElse(0));
                  })
              .toList();
      Benchmarks.row(
          peer + ", recorded",
          all.size(),
          score(recorded).solved(),
          "not recorded",
          score(recorded).ratio());
    }
  }

  private static void header() {
    Benchmarks.header(
        "Method", "Runs", "Solved", "Claimed, but no listed minimum", "All points / SLSQP's");
  }

  private static double[] moved(HockSchittkowski problem, int seed) {
    SplittableRandom random = new SplittableRandom(31L * Arrays.hashCode(problem.start()) + seed);
    return Arrays.stream(problem.start())
        .map(x -> random.nextGaussian(x, SCATTER * (x == 0 ? 1 : Math.abs(x))))
        .toArray();
  }

  /** Returns f multiplied by a factor, with its gradient but without its Hessian. */
  private static DifferentiableObjective times(double factor, DifferentiableObjective f) {
    return (x, gradient) -> {
      double value = f.valueAndGradient(x, gradient);
      Vectors.scale(factor, gradient, gradient);
      return factor * value;
    };
  }

  private static Outcome run(
      HockSchittkowski given,
      double[] start,
      double factor,
      Function<DifferentiableObjective, Objective> shown) {
    Problem problem =
        Problem.minimize(
                shown.apply(factor == 1 ? given.objective() : times(factor, given.objective())))
            .from(start)
            .within(given.box())
            .subjectTo(
                given.equalities().stream()
                    .map(h -> Constraint.equalTo(shown.apply(h), 0))
                    .toArray(Constraint[]::new))
            .subjectTo(
                given.inequalities().stream()
                    .map(g -> Constraint.atLeast(shown.apply(g), 0))
                    .toArray(Constraint[]::new));
    Result result = Constrained.standard().solve(problem);
    return new Outcome(
        given, given.isSolvedAt(result.point()), result.converged(), (double) result.evaluations());
  }

  private static Score row(String title, Stream<Outcome> runs) {
    List<Outcome> all = runs.toList();
    Score score = score(all);
    Benchmarks.row(title, all.size(), score.solved(), score.falseSuccesses(), score.ratio());
    return score;
  }

  private static Score score(List<Outcome> all) {
    return new Score(
        all.stream().filter(Outcome::solved).count(),
        all.stream().filter(run -> run.claimed() && !run.solved()).count(),
        Benchmarks.geometricMean(
            all.stream()
                .filter(Outcome::solved)
                .flatMapToDouble(
                    run ->
                        run.problem().points("slsqp").stream().map(peer -> run.points() / peer))));
  }
}
