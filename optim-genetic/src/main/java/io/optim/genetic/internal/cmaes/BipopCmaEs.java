package io.optim.genetic.internal.cmaes;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.internal.Checks;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Localizable;
import io.optim.genetic.internal.GeneticMessages;
import io.optim.genetic.internal.Ranking;
import io.optim.genetic.internal.population.Member;
import io.optim.genetic.internal.population.Population;
import io.optim.genetic.internal.population.PopulationContext;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * CMA-ES with restarts after Hansen's BIPOP scheme. The restarts alternate between two regimes:
 * ever larger populations, and small populations with short steps. A run, in this class, is the
 * part of the search between two restarts.
 *
 * <p>The {@link SearchDistribution} lives in unbounded coordinates, divided by the unit of each
 * variable, which {@link BoundTransform} maps into the box.
 */
public final class BipopCmaEs extends Population {
  /** A run ends when every standard deviation is below this fraction of its variable's size. */
  private static final double TOL_X = 1e-12;

  /**
   * A run ends when the best values of its recent generations span less than this fraction of |f|.
   */
  private static final double TOL_FUN = 1e-13;

  /**
   * A run also ends when those values span less than this fraction of their distance from the best
   * value of the search, because it has settled in a worse minimum.
   */
  private static final double TOL_FUN_GAP = 1e-3;

  /** The search has converged when this many runs have ended at the best value. */
  private static final int AGREEING_RUNS = 3;

  /**
   * Runs agree if their values differ by less than this fraction of the total decrease, or of
   * max(1, |f|) if that is less, apart from an allowance for rounding.
   */
  private static final double AGREEMENT_TOLERANCE = 1e-10;

  /**
   * The limit on a standard deviation as a fraction of the variable's range, unless the initial one
   * is larger. A wider distribution would mostly sample mirror images of the box.
   */
  private static final double MAX_DEVIATION = 0.25;

  /**
   * A large population converges in about this many generations, plus the number below for each
   * variable.
   */
  private static final long EXPECTED_GENERATIONS = 50;

  private static final long EXPECTED_GENERATIONS_PER_VARIABLE = 6;

  /** Each large population is this many times the size of the last. */
  private static final double POPULATION_GROWTH = 3;

  /** The limit on the number of times that the population grows. */
  private static final int MAX_GROWTHS = 6;

  /**
   * A step that leaves the box is drawn up to this many times, because mirror images would distort
   * a function with one broad basin.
   */
  private static final int MAX_DRAWS = 10;

  /** The small populations get this fraction of the evaluations that the large ones have used. */
  private static final double SMALL_REGIME_SHARE = 0.15;

  private final int n;
  private final double[] units;
  private final BoundTransform transform;
  private final int initialSize;
  private final double initialSigma;

  /** The best value of each recent generation, or its violation if it is infeasible. */
  private final Deque<Double> recentValues = new ArrayDeque<>();

  /**
   * The evaluations used by the large populations, at index 0, and by the small ones, at index 1.
   */
  private final long[] evaluationsByRegime = new long[2];

  private SearchDistribution distribution;
  private int size;
  private int growths;
  private boolean smallRegime;
  private long evaluationsAtRestart;
  private double runBest = Double.POSITIVE_INFINITY;
  private int stagnantInRun;
  private double initialValue = Double.NaN;
  private double agreedValue = Double.NaN;
  private int agreeingRuns;
  private @Nullable Member bestAtRestart;

  /** Evaluates the start, if there is one, and the first generation. */
  public BipopCmaEs(PopulationContext context, OptionalInt chosenSize, double sigma) {
    super(context);
    n = context.box().dimension();
    Checks.heapHolds(literal("CMA-ES"), n, 3);
    context.chooseSamplingBox(x -> true);
    units = context.units();
    transform = new BoundTransform(context.box(), units);
    initialSize = chosenSize.orElse(4 + (int) (3 * StrictMath.log(n)));
    initialSigma = sigma;
    size = initialSize;
    context.start().ifPresent(start -> evaluate(new Member[] {new Member(start)}));
    distribution = distributionAround(context.start().orElseGet(context::uniformPoint), sigma);
    sampleGeneration();
  }

  private SearchDistribution distributionAround(double[] x, double sigma) {
    return new SearchDistribution(
        IntStream.range(0, n).mapToDouble(j -> transform.fromBox(j, x[j])).toArray(), sigma, size);
  }

  @Override
  protected void advance() {
    if (shouldRestart()) {
      restart();
    }
    sampleGeneration();
  }

  /** Draws and evaluates one generation, and updates the distribution from its ranking. */
  private void sampleGeneration() {
    double[][] z = new double[size][n];
    double[][] y = new double[size][];
    double[][] drawn = new double[size][n];
    members = new Member[size];
    // Mirrored sampling speeds up a small population, whereas a large one needs its diversity.
    boolean mirrored = size <= initialSize;
    for (int k = 0; k < size; k++) {
      for (int draw = 0; draw == 0 || (draw < MAX_DRAWS && !isInside(y[k])); draw++) {
        for (int j = 0; j < n; j++) {
          z[k][j] = mirrored && k % 2 == 1 && draw == 0 ? -z[k - 1][j] : random.nextGaussian();
        }
        y[k] = distribution.transform(z[k]);
      }
      for (int j = 0; j < n; j++) {
        drawn[k][j] = transform.toBox(j, unbounded(j, y[k]));
      }
      members[k] = new Member(drawn[k]);
    }
    evaluate(members);
    for (int k = 0; k < size; k++) {
      if (members[k].genes() != drawn[k] && !Arrays.equals(members[k].genes(), drawn[k])) {
        // Repair has moved this member, so the distribution learns from the step to its new place.
        double[] step = y[k];
        for (int j = 0; j < n; j++) {
          step[j] +=
              transform.shift(j, unbounded(j, step), drawn[k][j], members[k].genes()[j])
                  / distribution.sigma();
        }
        z[k] = distribution.whiten(step);
        y[k] = distribution.transform(z[k]);
      }
    }
    int[] order = Ranking.order(Member.values(members));
    distribution.update(z, y, order);
    for (int j = 0; j < n; j++) {
      if (Double.isFinite(transform.range(j))) {
        distribution.limitDeviation(j, Math.max(initialSigma, MAX_DEVIATION) * transform.range(j));
      }
    }
    recordGeneration(members[order[0]]);
  }

  private boolean isInside(double[] y) {
    for (int j = 0; j < n; j++) {
      if (!transform.isUnmirrored(j, unbounded(j, y))) {
        return false;
      }
    }
    return true;
  }

  /** Returns coordinate j of the sample m + σy, before it is mapped into the box. */
  private double unbounded(int j, double[] y) {
    return distribution.mean[j] + distribution.sigma() * y[j];
  }

  private void recordGeneration(Member generationBest) {
    double value =
        generationBest.violation() > 0 ? generationBest.violation() : generationBest.value();
    initialValue = Double.isFinite(initialValue) ? initialValue : generationBest.value();
    stagnantInRun = value < runBest ? 0 : stagnantInRun + 1;
    runBest =
        generationBest.violation() > 0 && stagnantInRun > 0 ? runBest : Math.min(runBest, value);
    recentValues.addLast(value);
    if (recentValues.size() > historyLength(n, size)) {
      recentValues.removeFirst();
    }
  }

  @Override
  protected boolean hasContracted() {
    return shouldRestart();
  }

  /**
   * Returns whether the best member comes from a run that has ended. Within a run it may be a lucky
   * draw, since the distribution keeps no member.
   */
  @Override
  protected boolean makesWholeAttempts() {
    return best() == bestAtRestart;
  }

  private boolean shouldRestart() {
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (double value : recentValues) {
      min = Math.min(min, value);
      max = Math.max(max, value);
    }
    boolean valuesEqual =
        recentValues.size() >= historyLength(n, size)
            && !(max - min
                > Math.max(TOL_FUN * Math.abs(min), TOL_FUN_GAP * (min - best().value())));
    boolean stepsNegligible = true;
    for (int j = 0; j < n && stepsNegligible; j++) {
      stepsNegligible =
          !(units[j] * distribution.deviation(j)
              > TOL_X * Vectors.magnitude(members[0].genes()[j], context.evaluator().scale(j)));
    }
    return valuesEqual || stepsNegligible || stagnantInRun > maxStagnantGenerations(n, size);
  }

  /**
   * Counts whether the run has ended at the best value, and chooses the regime, the population size
   * and the distribution of the next run.
   */
  private void restart() {
    double bestValue = best().value();
    double margin =
        AGREEMENT_TOLERANCE
                * Math.min(Math.abs(initialValue - bestValue), Math.max(1, Math.abs(bestValue)))
            + (best().isConstrained() ? Math.sqrt(TOL_FUN) : TOL_FUN) * Math.abs(bestValue);
    agreeingRuns =
        (Math.abs(bestValue - agreedValue) <= margin ? agreeingRuns : 0)
            + (recentValues.getLast() <= bestValue + margin || best().violation() > 0 ? 1 : 0);
    agreedValue = bestValue;
    bestAtRestart = best();
    evaluationsByRegime[smallRegime ? 1 : 0] +=
        context.evaluator().evaluations() - evaluationsAtRestart;
    evaluationsAtRestart = context.evaluator().evaluations();
    smallRegime =
        growths > 0 && evaluationsByRegime[1] < evaluationsByRegime[0] * SMALL_REGIME_SHARE;
    growths = smallRegime ? growths : Math.min(MAX_GROWTHS, growths + 1);
    size =
        smallRegime
            ? (int)
                (initialSize
                    * StrictMath.pow(
                        StrictMath.pow(POPULATION_GROWTH, growths - 1),
                        StrictMath.pow(random.nextDouble(), 2)))
            : (int) (initialSize * StrictMath.pow(POPULATION_GROWTH, growths));
    // A population that is too large to converge in the remaining evaluations would waste them.
    size =
        (int)
            Math.max(
                initialSize,
                Math.min(
                    size,
                    context.evaluator().remainingEvaluations().orElse(Long.MAX_VALUE)
                        / (EXPECTED_GENERATIONS + EXPECTED_GENERATIONS_PER_VARIABLE * n)));
    size = Math.max(initialSize, Math.min(size, context.maxMembers()));
    distribution =
        distributionAround(
            context.box().isFinite() ? context.uniformPoint() : best().genes(),
            smallRegime
                ? initialSigma * StrictMath.pow(10, -2 * random.nextDouble())
                : initialSigma);
    recentValues.clear();
    runBest = Double.POSITIVE_INFINITY;
    stagnantInRun = 0;
  }

  @Override
  protected Optional<Localizable> terminationReason(long stagnantGenerations) {
    return agreeingRuns >= AGREEING_RUNS
        ? Optional.of(GeneticMessages.RUNS_AGREE.with(AGREEING_RUNS))
        : Optional.empty();
  }

  /**
   * Returns the number of generations over which the values must be level for a run to end, which
   * is Hansen's window for TolFun.
   */
  private static int historyLength(int n, int size) {
    return 10 + 30 * n / size;
  }

  /**
   * Returns the number of generations without a new best value after which a run has stagnated. It
   * grows with n, as the time to learn the covariance matrix does.
   */
  private static double maxStagnantGenerations(int n, int size) {
    return 100 + 100 * n * Math.sqrt(n) / size;
  }
}
