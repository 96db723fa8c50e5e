package io.optim.leastsquares.internal.search;

import io.optim.core.Bounds;
import io.optim.core.Cause;
import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.core.Verdict;
import io.optim.core.internal.run.Verdicts;
import io.optim.leastsquares.internal.model.FitProblem;
import io.optim.leastsquares.internal.model.FormulaCurve;
import io.optim.leastsquares.internal.model.Observations;
import io.optim.leastsquares.internal.model.ResidualEvaluator;
import io.optim.leastsquares.internal.solver.LeastSquaresMessages;
import io.optim.leastsquares.internal.solver.LeastSquaresMethod;
import io.optim.stopping.Stop;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * Looks for the least sum of squares with no start. The linear parameters are eliminated by a
 * {@link VariableProjection}, and the others drawn by {@link ParameterSampler} at Sobol points.
 * Each round draws many points and runs from the best few. Every other round keeps a part of the
 * best fit so far, and draws the rest for what that fit leaves unexplained: so a model of many
 * terms is found term by term. Nothing is random.
 */
final class InitialGuessSearch {
  /** A round draws this many points for each parameter, and runs from so many. */
  private static final int DRAWS = 12;

  private static final int RUNS = 3;

  /** Those are taken from this best part of the points. */
  private static final double SHORTLISTED = 0.25;

  /**
   * The search ends after so many rounds with no gain, and this many more for each parameter. That
   * several runs agree is no reason to stop: a wrong basin may be the widest.
   */
  private static final int PATIENCE = 2;

  /** Blind draws hit less often, and get so many times the rounds. */
  private static final int BLIND_PATIENCE = 3;

  private static final int MOST_PASSES = 30_000;

  /** Costs that differ by less than this part are equal, as a local run ends that far short. */
  private static final double SAME = 1e-6;

  /** And so are costs below this part of Σy²: the rounding of data with eleven digits. */
  private static final double NOTHING = 1e-22;

  /** In the logarithm of a frequency: less is the same frequency, and more a far lower one. */
  private static final double CALMER = 0.01;

  private static final double FAR_CALMER = Math.log(100);

  /** The rounding of x changes the cost of a very high alias by up to this part. */
  private static final double ROUNDED_ALIAS = 1e-3;

  /** A term drawn anew is mostly wanted for what is left, but may be one that fits already. */
  private static final double BY_WHAT_IS_LEFT = 0.75;

  /** A peak or a damped sine has about this many parameters that are not linear. */
  private static final int MOST_VARIED = 3;

  /** A run from a drawn point needs only to tell its basin; the best one is then run to its end. */
  private static final Optimizer BRIEF = until(1e-4, 30);

  private static final Optimizer THOROUGH = until(1e-10, 200);

  private final FitProblem task;
  private final double[] given;
  private final VariableProjection projection;
  private final ParameterSampler proposals;
  private final int[] drawn;
  private final SobolSequenceGenerator sobol;
  private final SplittableRandom choices = new SplittableRandom(0);
  private final DataFeatures raw;
  private final double thinning;
  private final double nothing;

  /** On a sample in which each row stands for so many. Given values, not NaN, begin every run. */
  InitialGuessSearch(FitProblem task, double[] given, double thinning) {
    this.task = task;
    this.given = given;
    this.thinning = thinning;
    Observations data = task.data();
    raw = new DataFeatures(data.observed(), thinning);
    nothing =
        NOTHING
            * IntStream.range(0, data.rows())
                .mapToDouble(i -> Math.pow(data.observed()[i] / data.sigma(i), 2))
                .sum();
    sobol = new SobolSequenceGenerator(given.length);
    // The sequence opens with a corner.
    sobol.nextVector();
    if (task.curve() instanceof FormulaCurve formula) {
      projection = new VariableProjection(task, LinearParameters.of(formula, task.varied()));
      proposals = new FormulaSampler(formula, data, projection.nonlinear());
    } else {
      ParameterSampler any =
          new BlackBoxSampler(data, Arrays.stream(task.varied()).boxed().toList());
      projection =
          new VariableProjection(
              task, LinearParameters.of(task, () -> draw(any, any.order(), given, raw)));
      proposals = new BlackBoxSampler(data, Arrays.stream(projection.nonlinear()).boxed().toList());
    }
    drawn = Arrays.stream(proposals.order()).filter(j -> Double.isNaN(given[j])).toArray();
  }

  private static Optimizer until(double gain, int evaluations) {
    Optional<Verdict> stalled =
        Optional.of(Verdicts.noProgress(Cause.STALLED, LeastSquaresMessages.SMALL_DECREASE));
    StopRule smallDecrease =
        () -> now -> -now.valueChange() <= gain * now.value() ? stalled : Optional.empty();
    return LeastSquaresMethod.standard(smallDecrease.inARow(2).or(Stop.evaluations(evaluations)));
  }

  /** The best parameters that it finds. The model may not be finite there, if it is nowhere. */
  double[] best() {
    TrialFit best = projection.complete(draw(proposals, drawn, given, raw));
    if (drawn.length == 0) {
      return best.parameters();
    }
    long limit = task.passes().get() + MOST_PASSES;
    int patience =
        (PATIENCE + PATIENCE * drawn.length)
            * (proposals instanceof BlackBoxSampler ? BLIND_PATIENCE : 1);
    DataFeatures left = raw;
    for (int round = 0, idle = 0;
        idle < patience && task.passes().get() < limit && !Thread.currentThread().isInterrupted();
        round++, idle++) {
      boolean afresh = round % 2 == 0 || drawn.length == 1 || Double.isInfinite(best.cost());
      for (TrialFit start :
          afresh
              ? shortlist(() -> draw(proposals, drawn, given, raw))
              : shortlist(variations(best, left, round / 2))) {
        TrialFit end = projection.descend(start.parameters(), BRIEF);
        if (isCalmerTwin(end, best)) {
          best = finish(end);
        } else if (isBelow(end.cost(), best.cost()) && !isCalmerTwin(best, end)) {
          best = finish(end);
          idle = -1;
          left =
              new DataFeatures(new ResidualEvaluator(task).residuals(best.parameters()), thinning);
        }
      }
    }
    // What the user gave a start for keeps its sign and its place.
    return (drawn.length == projection.nonlinear().length && Double.isFinite(best.cost())
            ? plain(best)
            : best)
        .parameters();
  }

  private TrialFit finish(TrialFit found) {
    TrialFit end = projection.descend(found.parameters(), THOROUGH);
    return end.cost() < found.cost() ? end : found;
  }

  private TrialFit plain(TrialFit found) {
    TrialFit calmest = found;
    for (int j : drawn) {
      for (double[] alias : proposals.aliases(j, calmest.parameters())) {
        TrialFit end = projection.descend(alias, BRIEF);
        calmest = isCalmerTwin(end, calmest) ? finish(end) : calmest;
      }
    }
    double least = calmest.cost();
    return new CanonicalForm(projection, proposals, task.bounds(), cost -> !isBelow(least, cost))
        .of(calmest);
  }

  private boolean isBelow(double cost, double other) {
    return cost < other * (1 - SAME) - nothing;
  }

  private boolean isCalmerTwin(TrialFit one, TrialFit other) {
    double calmer = proposals.agitation(other.parameters()) - proposals.agitation(one.parameters());
    double slack = calmer > FAR_CALMER ? ROUNDED_ALIAS * one.cost() : 0;
    return calmer > CALMER
        && Double.isFinite(one.cost() + other.cost())
        && !isBelow(other.cost() + slack, one.cost())
        && !isBelow(one.cost() + slack, other.cost());
  }

  /** Points that keep the best one's values, but for those of one term or for any few. */
  private Supplier<double[]> variations(TrialFit best, DataFeatures left, int turn) {
    List<int[]> terms = proposals.groups();
    int first = choices.nextInt(drawn.length);
    int count = 1 + choices.nextInt(Math.min(MOST_VARIED, drawn.length - 1));
    IntPredicate chosen =
        terms.size() > 1 && turn % (terms.size() + 1) < terms.size()
            ? k -> Arrays.stream(terms.get(turn % (terms.size() + 1))).anyMatch(j -> j == drawn[k])
            : k -> Math.floorMod(k - first, drawn.length) < count;
    int[] again = IntStream.range(0, drawn.length).filter(chosen).map(k -> drawn[k]).toArray();
    return () ->
        draw(
            proposals,
            again,
            best.parameters(),
            choices.nextDouble() < BY_WHAT_IS_LEFT ? left : raw);
  }

  /** The best of many points, and some from further down, which lie in other basins. */
  private List<TrialFit> shortlist(Supplier<double[]> points) {
    List<TrialFit> ranked =
        Stream.generate(points)
            .limit((long) DRAWS * drawn.length)
            .map(projection::complete)
            .filter(candidate -> Double.isFinite(candidate.cost()))
            .sorted(Comparator.comparingDouble(TrialFit::cost))
            .toList();
    return IntStream.range(0, RUNS)
        .map(k -> (int) (SHORTLISTED * ranked.size() * k * k / (RUNS * RUNS)))
        .distinct()
        .filter(k -> k < ranked.size())
        .mapToObj(ranked::get)
        .toList();
  }

  /**
   * A copy of the point with some parameters drawn. A draw beyond a bound is spread within them.
   */
  private double[] draw(
      ParameterSampler from, int[] parameters, double[] others, DataFeatures clues) {
    Bounds box = task.bounds();
    double[] point = others.clone();
    Arrays.stream(parameters).forEach(j -> point[j] = Double.NaN);
    Arrays.setAll(point, j -> box.clamp(j, Double.isNaN(point[j]) ? 1 : point[j]));
    double[] u = sobol.nextVector();
    for (int k = 0; k < parameters.length; k++) {
      int j = parameters[k];
      double value = from.draw(j, point, clues, new UniformVariate(u[k]));
      point[j] = inside(j, Double.isFinite(value) ? value : 1);
    }
    return point;
  }

  private double inside(int j, double value) {
    Bounds box = task.bounds();
    if (box.clamp(j, value) == value) {
      return value;
    }
    if (Double.isFinite(box.upper(j) - box.lower(j))) {
      return box.clamp(j, -value) == -value ? -value : box.interpolate(j, choices.nextDouble());
    }
    // The mirror image in the bound that it passed.
    return box.clamp(j, 2 * box.clamp(j, value) - value);
  }
}
