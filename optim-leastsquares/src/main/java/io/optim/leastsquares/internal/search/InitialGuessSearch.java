package io.optim.leastsquares.internal.search;

import io.optim.core.Bounds;
import io.optim.core.Cause;
import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.core.Verdict;
import io.optim.core.internal.verdict.Verdicts;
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
 * A multistart search for the least sum of squares, which needs no starting values. The linear
 * parameters are eliminated by {@link VariableProjection}, and a {@link ParameterSampler} draws the
 * others from the points of a Sobol sequence.
 *
 * <p>Each round draws many points, and runs a local method from a few good ones. Every second round
 * keeps part of the best fit so far, and redraws the rest to explain that fit's residuals. A model
 * of many terms is thus found term by term. The search is deterministic.
 */
final class InitialGuessSearch {
  /** A round draws this many points for each parameter that is searched for. */
  private static final int DRAWS_PER_PARAMETER = 12;

  /** A round runs the local method from at most this many of its points. */
  private static final int RUNS_PER_ROUND = 3;

  /** The local runs start from points within this best fraction of a round. */
  private static final double SHORTLIST_FRACTION = 0.25;

  /**
   * The search for n parameters ends after n + 1 times this many rounds without improvement. It
   * does not end when several runs agree, because the widest basin may be a wrong one.
   */
  private static final int STALL_ROUNDS = 2;

  /** Draws for a Java function succeed less often, so they get this many times as many rounds. */
  private static final int BLACK_BOX_STALL_FACTOR = 3;

  /** No new round begins after the search has used this many evaluations. */
  private static final int MAX_EVALUATIONS = 30_000;

  /**
   * Costs that differ by less than this fraction are equal, since a local run is no more accurate.
   */
  private static final double RELATIVE_COST_TOLERANCE = 1e-6;

  /**
   * Costs that differ by less than this fraction of Σy² are equal. It is the rounding error of data
   * with eleven digits.
   */
  private static final double NEGLIGIBLE_COST = 1e-22;

  /** Frequencies whose logarithms differ by less than this are the same frequency. */
  private static final double MIN_LOG_FREQUENCY_RATIO = 0.01;

  /**
   * An alias is very high if its logarithm exceeds that of the true frequency by more than this.
   */
  private static final double HIGH_ALIAS_LOG_RATIO = Math.log(100);

  /** The rounding of x changes the cost of a very high alias by up to this fraction. */
  private static final double HIGH_ALIAS_COST_TOLERANCE = 1e-3;

  /**
   * The probability that a redrawn term is guided by the residuals and not by the data. The term is
   * usually needed for what is unexplained, but it may be one that fits already.
   */
  private static final double RESIDUAL_GUIDED_PROBABILITY = 0.75;

  /**
   * Limits how many parameters are redrawn together when they are not chosen by term. A peak or a
   * damped sine has about this many nonlinear parameters.
   */
  private static final int MAX_REDRAWN = 3;

  /** Runs from a drawn point, only far enough to show which basin the point is in. */
  private static final Optimizer COARSE_OPTIMIZER = optimizer(1e-4, 30);

  /** Runs from a new best point to the bottom of its basin. */
  private static final Optimizer FINE_OPTIMIZER = optimizer(1e-10, 200);

  private final FitProblem problem;
  private final double[] given;
  private final VariableProjection projection;
  private final ParameterSampler sampler;
  private final int[] drawn;
  private final SobolSequenceGenerator sobol;
  private final SplittableRandom random = new SplittableRandom(0);
  private final DataFeatures dataFeatures;
  private final double thinning;
  private final double negligibleCost;

  /**
   * Prepares a search on a sample in which each row stands for {@code thinning} rows of the table.
   * The given values that are not NaN are part of every fresh start.
   */
  InitialGuessSearch(FitProblem problem, double[] given, double thinning, LowestTrial lowest) {
    this.problem = problem;
    this.given = given;
    this.thinning = thinning;
    Observations data = problem.data();
    dataFeatures = new DataFeatures(data.observed(), thinning);
    negligibleCost =
        NEGLIGIBLE_COST
            * IntStream.range(0, data.rows())
                .mapToDouble(i -> Math.pow(data.observed()[i] / data.sigma(i), 2))
                .sum();
    sobol = new SobolSequenceGenerator(given.length);
    // The first point of the sequence is a corner of the cube, so it is skipped.
    sobol.nextVector();
    if (problem.curve() instanceof FormulaCurve formula) {
      projection =
          new VariableProjection(problem, LinearParameters.of(formula, problem.varied()), lowest);
      sampler = new FormulaSampler(formula, data, projection.nonlinear());
    } else {
      ParameterSampler any =
          new BlackBoxSampler(data, Arrays.stream(problem.varied()).boxed().toList());
      projection =
          new VariableProjection(
              problem,
              LinearParameters.of(
                  problem, () -> draw(any, any.order(), given, dataFeatures), lowest),
              lowest);
      sampler = new BlackBoxSampler(data, Arrays.stream(projection.nonlinear()).boxed().toList());
    }
    drawn = Arrays.stream(sampler.order()).filter(j -> Double.isNaN(given[j])).toArray();
  }

  /** Returns an optimizer that stops after two successive steps with a small relative decrease. */
  private static Optimizer optimizer(double relativeDecrease, int evaluations) {
    Optional<Verdict> stalled =
        Optional.of(Verdicts.noProgress(Cause.STALLED, LeastSquaresMessages.SMALL_DECREASE));
    StopRule smallDecrease =
        () ->
            now ->
                -now.valueChange() <= relativeDecrease * now.value() ? stalled : Optional.empty();
    return LeastSquaresMethod.standard(smallDecrease.inARow(2).or(Stop.evaluations(evaluations)));
  }

  /**
   * Runs the search, and returns the best parameters found. The model is not finite there if it was
   * finite at no point that was tried.
   */
  double[] best() {
    TrialFit best = projection.complete(draw(sampler, drawn, given, dataFeatures));
    if (drawn.length == 0) {
      return best.parameters();
    }
    long limit = problem.evaluations().get() + MAX_EVALUATIONS;
    int maxStallRounds =
        (STALL_ROUNDS + STALL_ROUNDS * drawn.length)
            * (sampler instanceof BlackBoxSampler ? BLACK_BOX_STALL_FACTOR : 1);
    DataFeatures residualFeatures = dataFeatures;
    for (int round = 0, stallRounds = 0;
        stallRounds < maxStallRounds && problem.evaluations().get() < limit;
        round++, stallRounds++) {
      boolean redrawAll = round % 2 == 0 || drawn.length == 1 || Double.isInfinite(best.cost());
      for (TrialFit start :
          redrawAll
              ? shortlist(() -> draw(sampler, drawn, given, dataFeatures))
              : shortlist(variations(best, residualFeatures, round / 2))) {
        TrialFit end = projection.descend(start.parameters(), COARSE_OPTIMIZER);
        if (isLowerAlias(end, best)) {
          best = polish(end);
        } else if (isBelow(end.cost(), best.cost()) && !isLowerAlias(best, end)) {
          best = polish(end);
          stallRounds = -1;
          residualFeatures =
              new DataFeatures(
                  new ResidualEvaluator(problem).residuals(best.parameters()), thinning);
        }
      }
    }
    // If the user gave a start for a nonlinear parameter, signs and order stay as they were found.
    return (drawn.length == projection.nonlinear().length && Double.isFinite(best.cost())
            ? canonical(best)
            : best)
        .parameters();
  }

  private TrialFit polish(TrialFit found) {
    TrialFit end = projection.descend(found.parameters(), FINE_OPTIMIZER);
    return end.cost() < found.cost() ? end : found;
  }

  /**
   * Replaces aliases by their lowest frequencies, and returns the {@link CanonicalForm} of the fit.
   */
  private TrialFit canonical(TrialFit found) {
    TrialFit slowest = found;
    for (int j : drawn) {
      for (double[] alias : sampler.aliases(j, slowest.parameters())) {
        TrialFit end = projection.descend(alias, COARSE_OPTIMIZER);
        slowest = isLowerAlias(end, slowest) ? polish(end) : slowest;
      }
    }
    double bestCost = slowest.cost();
    return new CanonicalForm(
            projection, sampler, problem.bounds(), cost -> !isBelow(bestCost, cost))
        .of(slowest);
  }

  private boolean isBelow(double cost, double other) {
    return cost < other * (1 - RELATIVE_COST_TOLERANCE) - negligibleCost;
  }

  /** Returns whether the first fit has the cost of the second, but oscillates more slowly. */
  private boolean isLowerAlias(TrialFit one, TrialFit other) {
    double logRatio =
        sampler.oscillation(other.parameters()) - sampler.oscillation(one.parameters());
    double slack = logRatio > HIGH_ALIAS_LOG_RATIO ? HIGH_ALIAS_COST_TOLERANCE * one.cost() : 0;
    return logRatio > MIN_LOG_FREQUENCY_RATIO
        && Double.isFinite(one.cost() + other.cost())
        && !isBelow(other.cost() + slack, one.cost())
        && !isBelow(one.cost() + slack, other.cost());
  }

  /**
   * Returns a source of points that equal the best fit, except that the parameters of one term, or
   * a few consecutive parameters, are redrawn.
   */
  private Supplier<double[]> variations(TrialFit best, DataFeatures residualFeatures, int attempt) {
    List<int[]> terms = sampler.groups();
    int first = random.nextInt(drawn.length);
    int count = 1 + random.nextInt(Math.min(MAX_REDRAWN, drawn.length - 1));
    IntPredicate chosen =
        terms.size() > 1 && attempt % (terms.size() + 1) < terms.size()
            ? k ->
                Arrays.stream(terms.get(attempt % (terms.size() + 1))).anyMatch(j -> j == drawn[k])
            : k -> Math.floorMod(k - first, drawn.length) < count;
    int[] redrawn = IntStream.range(0, drawn.length).filter(chosen).map(k -> drawn[k]).toArray();
    return () ->
        draw(
            sampler,
            redrawn,
            best.parameters(),
            random.nextDouble() < RESIDUAL_GUIDED_PROBABILITY ? residualFeatures : dataFeatures);
  }

  /**
   * Draws a round of points. Returns the best, and a few of lower rank that may lie in other
   * basins.
   */
  private List<TrialFit> shortlist(Supplier<double[]> points) {
    List<TrialFit> ranked =
        Stream.generate(points)
            .limit((long) DRAWS_PER_PARAMETER * drawn.length)
            .map(projection::complete)
            .filter(trial -> Double.isFinite(trial.cost()))
            .sorted(Comparator.comparingDouble(TrialFit::cost))
            .toList();
    return IntStream.range(0, RUNS_PER_ROUND)
        .map(
            k ->
                (int)
                    (SHORTLIST_FRACTION
                        * ranked.size()
                        * k
                        * k
                        / (RUNS_PER_ROUND * RUNS_PER_ROUND)))
        .distinct()
        .filter(k -> k < ranked.size())
        .mapToObj(ranked::get)
        .toList();
  }

  /**
   * Returns a copy of a point in which the given parameters are drawn anew, within their bounds.
   */
  private double[] draw(
      ParameterSampler from, int[] parameters, double[] others, DataFeatures features) {
    Bounds box = problem.bounds();
    double[] point = others.clone();
    Arrays.stream(parameters).forEach(j -> point[j] = Double.NaN);
    Arrays.setAll(point, j -> box.clamp(j, Double.isNaN(point[j]) ? 1 : point[j]));
    double[] u = sobol.nextVector();
    for (int k = 0; k < parameters.length; k++) {
      int j = parameters[k];
      double value = from.draw(j, point, features, new UniformVariate(u[k]));
      point[j] = intoBounds(j, Double.isFinite(value) ? value : 1);
    }
    return point;
  }

  /** Maps a value into the bounds. Clamping is avoided, as it would put many draws on one point. */
  private double intoBounds(int j, double value) {
    Bounds box = problem.bounds();
    if (box.clamp(j, value) == value) {
      return value;
    }
    if (Double.isFinite(box.upper(j) - box.lower(j))) {
      return box.clamp(j, -value) == -value ? -value : box.interpolate(j, random.nextDouble());
    }
    // Reflect the value in the bound that it crossed.
    return box.clamp(j, 2 * box.clamp(j, value) - value);
  }
}
