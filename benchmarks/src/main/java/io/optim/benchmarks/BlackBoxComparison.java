package io.optim.benchmarks;

import io.optim.auto.Optim;
import io.optim.constrained.Constrained;
import io.optim.core.Constraint;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.function.Residuals;
import io.optim.core.internal.linear.Vectors;
import io.optim.derivativefree.DerivativeFree;
import io.optim.leastsquares.LeastSquares;
import io.optim.quasinewton.Descent;
import io.optim.stopping.Stop;
import io.optim.testfunctions.Minimum;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/** Compares methods that use values alone on five kinds of black box, within 100 (n + 1) calls. */
final class BlackBoxComparison {
  /** A run is solved if it leaves at most this fraction of the initial gap to the minimum. */
  private static final double SOLVED = 1e-5;

  /** A claim of success is false if the run leaves more than this fraction of the initial gap. */
  private static final double FALSE = 1e-2;

  /**
   * The peers' first steps, as fractions of max(1, |x0|). Each peer runs with both, and its better
   * score counts.
   */
  private static final double[] PEER_STEPS = {1, 0.1};

  private final Map<String, Double> leastAbsolute = new HashMap<>();
  private final int seed;

  @SuppressWarnings("ArrayRecordComponent") // An answer is never compared.
  private record Answer(double[] x, boolean claimed) {}

  private record Score(long solved, long falseSuccesses) {}

  private BlackBoxComparison(int seed) {
    this.seed = seed;
    BlackBox.all(BlackBox.Kind.KINKS, seed)
        .forEach(box -> leastAbsolute.merge(box.source.name(), leastAbsolute(box), Math::min));
  }

  static void print(int seed) {
    BlackBoxComparison comparison = new BlackBoxComparison(seed);
    Benchmarks.header(
        "Solved of " + BlackBox.all(BlackBox.Kind.SMOOTH, seed).size(),
        "Smooth",
        "Rounded to `float`",
        "Ripple",
        "Noise",
        "Kinks",
        "False successes");
    List<Score> auto = comparison.row("`Optim.auto()`", List.of(ours(Optim.auto())));
    comparison.row("`DerivativeFree.standard()`", List.of(ours(DerivativeFree.standard())));
    comparison.row("`Descent.standard()`", List.of(ours(Descent.standard())));
    List<Score> model =
        comparison.row(
            "Commons Math BOBYQA",
            peer(
                (box, step) ->
                    new BOBYQAOptimizer(2 * box.start.length + 1, step, 1e-14)
                        .optimize(
                            new MaxEval(box.budget()),
                            GoalType.MINIMIZE,
                            new InitialGuess(box.start),
                            SimpleBounds.unbounded(box.start.length),
                            new ObjectiveFunction(box::value))));
    List<Score> simplex =
        comparison.row(
            "Commons Math Nelder–Mead",
            peer(
                (box, step) ->
                    new SimplexOptimizer(1e-15, Double.MIN_NORMAL)
                        .optimize(
                            new MaxEval(box.budget()),
                            GoalType.MINIMIZE,
                            new InitialGuess(box.start),
                            new NelderMeadSimplex(box.start.length, step),
                            new ObjectiveFunction(box::value))));
    for (int k = 0; k < auto.size(); k++) {
      BlackBox.Kind kind = List.of(BlackBox.Kind.values()).get(k);
      double lead = kind == BlackBox.Kind.NOISE || kind == BlackBox.Kind.KINKS ? 1.2 : 1;
      Benchmarks.require(
          auto.get(k).solved() >= lead * Math.max(model.get(k).solved(), simplex.get(k).solved())
              && auto.get(k).falseSuccesses() == 0,
          "the lead, with no false success, on " + kind);
    }
  }

  private static Function<BlackBox, Answer> ours(Optimizer optimizer) {
    return box -> {
      Result result = optimizer.orStopWhen(Stop.evaluations(box.budget())).minimize(box, box.start);
      return new Answer(result.point(), result.converged());
    };
  }

  private static List<Function<BlackBox, Answer>> peer(BiConsumer<BlackBox, Double> solver) {
    return Arrays.stream(PEER_STEPS)
        .<Function<BlackBox, Answer>>mapToObj(
            part ->
                box -> {
                  try {
                    solver.accept(box, part * Math.max(1, Vectors.maxAbs(box.start)));
                    return new Answer(box.lowestPoint(), true);
                  } catch (RuntimeException gaveUp) {
                    return new Answer(box.lowestPoint(), false);
                  }
                })
        .toList();
  }

  private List<Score> row(String title, List<Function<BlackBox, Answer>> settings) {
    List<Score> scores =
        Arrays.stream(BlackBox.Kind.values())
            .map(
                kind ->
                    settings.stream()
                        .map(solver -> score(kind, solver))
                        .max(Comparator.comparingLong(Score::solved))
                        .orElseThrow())
            .toList();
    Benchmarks.row(
        Stream.of(
                Stream.of(title),
                scores.stream().map(Score::solved),
                Stream.of(scores.stream().mapToLong(Score::falseSuccesses).sum()))
            .flatMap(cells -> cells)
            .toArray());
    return scores;
  }

  private Score score(BlackBox.Kind kind, Function<BlackBox, Answer> solver) {
    return BlackBox.all(kind, seed).parallelStream()
        .map(
            box -> {
              Answer answer = solver.apply(box);
              double first = box.clean(box.start);
              double gap =
                  (kind == BlackBox.Kind.KINKS
                          ? DoubleStream.of(leastAbsolute.getOrDefault(box.source.name(), 0.0))
                          : box.source.minima().stream().mapToDouble(Minimum::value))
                      .filter(least -> least < first)
                      .map(least -> (box.clean(answer.x()) - least) / (first - least))
                      .min()
                      .orElse(1);
              return new Score(gap <= SOLVED ? 1 : 0, answer.claimed() && !(gap <= FALSE) ? 1 : 0);
            })
        .reduce(
            (one, other) ->
                new Score(
                    one.solved() + other.solved(), one.falseSuccesses() + other.falseSuccesses()))
        .orElseThrow();
  }

  /**
   * Returns the least sum of absolute residuals, for which no values are published. It is found by
   * minimising Σ t subject to −t ≤ r ≤ t, starting from the least-squares solution.
   */
  private static double leastAbsolute(BlackBox box) {
    Residuals r = box.source.residuals().orElseThrow();
    double[] x = LeastSquares.standard().minimize(r, box.start).point();
    int n = x.length;
    int m = r.count();
    Constraint covered =
        Constraint.many(
            (y, c) -> {
              double[] values = r.at(Arrays.copyOf(y, n));
              Arrays.setAll(c, i -> y[n + i % m] + (i < m ? 1 : -1) * values[i % m]);
            },
            new double[2 * m],
            Vectors.filled(2 * m, Double.POSITIVE_INFINITY));
    double[] start =
        DoubleStream.concat(Arrays.stream(x), Arrays.stream(r.at(x.clone())).map(Math::abs))
            .toArray();
    if (box.clean(x) < SOLVED * SOLVED || !Vectors.isFinite(start)) {
      return box.clean(x);
    }
    Result least =
        Constrained.standard()
            .orStopWhen(Stop.evaluations(30_000))
            .solve(
                Problem.minimize(y -> Arrays.stream(y, n, n + m).sum())
                    .from(start)
                    .subjectTo(covered));
    return Math.min(box.clean(x), box.clean(Arrays.copyOf(least.point(), n)));
  }
}
