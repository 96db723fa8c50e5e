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

/**
 * CMA-ES with restarts after Hansen's BIPOP: populations that grow, and between them small ones
 * with short steps.
 */
public final class BipopCmaEs extends Population {
  /**
   * A run has ended when its steps are this part of the variables' sizes, or its values this part
   * of f apart.
   */
  private static final double TOL_X = 1e-12;

  private static final double TOL_FUN = 1e-13;

  /**
   * Or when they are this part of the way to the best value, so that it has settled in a worse
   * minimum.
   */
  private static final double TOL_FUN_GAP = 1e-3;

  /**
   * The search has converged when so many runs have ended at the best value, to this part of the
   * way from the first.
   */
  private static final int AGREEING_RUNS = 3;

  private static final double AGREEMENT_TOLERANCE = 1e-10;

  /** A wider distribution, as a part of the box, would see only its mirror images. */
  private static final double MAX_DEVIATION = 0.25;

  /** A large population converges in about so many generations. */
  private static final long EXPECTED_GENERATIONS = 50;

  private static final long EXPECTED_GENERATIONS_PER_VARIABLE = 6;

  private static final double POPULATION_GROWTH = 3;
  private static final int MAX_GROWTHS = 6;

  /**
   * A step that leaves the box is drawn again so often, or its mirror image would bend a broad
   * bowl.
   */
  private static final int MAX_DRAWS = 10;

  /** The small populations get this part of the large ones' calls. */
  private static final double SMALL_REGIME_SHARE = 0.15;

  private final int n;
  private final double[] units;
  private final BoundTransform transform;
  private final int initialSize;
  private final double initialSigma;
  private final Deque<Double> recentValues = new ArrayDeque<>();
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

  /** Evaluates the start, if there is one, and the first generation. */
  public BipopCmaEs(PopulationContext context, OptionalInt chosenSize, double sigma) {
    super(context);
    n = context.box().dimension();
    Checks.heapHolds(literal("CMA-ES"), n, 3);
    units = context.units();
    transform = new BoundTransform(context.box(), units);
    initialSize = chosenSize.orElse(4 + (int) (3 * Math.log(n)));
    initialSigma = sigma;
    size = initialSize;
    context.start().ifPresent(start -> evaluate(new Member[] {new Member(start)}));
    distribution = distributionAround(context.start().orElseGet(context::uniformPoint), sigma);
    sampleGeneration();
  }

  private SearchDistribution distributionAround(double[] x, double sigma) {
    return new SearchDistribution(
        IntStream.range(0, n)
            .mapToDouble(j -> units[j] == 0 ? 0 : transform.fromBox(j, x[j]) / units[j])
            .toArray(),
        sigma,
        size);
  }

  @Override
  protected void advance() {
    if (shouldRestart()) {
      restart();
    }
    sampleGeneration();
  }

  private void sampleGeneration() {
    double[][] z = new double[size][n];
    double[][] y = new double[size][];
    double[][] drawn = new double[size][n];
    members = new Member[size];
    // Pairs of opposite steps speed a small population up; a large one needs its variety.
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
        // It was moved onto the constraints, and the distribution learns where it went.
        double[] step = y[k];
        for (int j = 0; j < n; j++) {
          step[j] +=
              units[j] == 0
                  ? 0
                  : transform.shift(j, unbounded(j, step), drawn[k][j], members[k].genes()[j])
                      / units[j]
                      / distribution.sigma();
        }
        z[k] = distribution.whiten(step);
        y[k] = distribution.transform(z[k]);
      }
    }
    int[] order = Ranking.order(Member.values(members));
    distribution.update(z, y, order);
    for (int j = 0; j < n; j++) {
      if (units[j] > 0 && Double.isFinite(context.box().upper(j) - context.box().lower(j))) {
        distribution.limitDeviation(j, Math.max(initialSigma, MAX_DEVIATION));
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

  private double unbounded(int j, double[] y) {
    return units[j] * (distribution.mean[j] + distribution.sigma() * y[j]);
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
                    * Math.pow(
                        Math.pow(POPULATION_GROWTH, growths - 1), Math.pow(random.nextDouble(), 2)))
            : (int) (initialSize * Math.pow(POPULATION_GROWTH, growths));
    // A population too large to converge in the calls that are left would waste them.
    size =
        (int)
            Math.max(
                initialSize,
                Math.min(
                    size,
                    context.evaluator().remainingEvaluations().orElse(Long.MAX_VALUE)
                        / (EXPECTED_GENERATIONS + EXPECTED_GENERATIONS_PER_VARIABLE * n)));
    distribution =
        distributionAround(
            context.box().isFinite() ? context.uniformPoint() : best().genes(),
            smallRegime ? initialSigma * Math.pow(10, -2 * random.nextDouble()) : initialSigma);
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

  /** The generations over which a run must be level to end: Hansen's window for TolFun. */
  private static int historyLength(int n, int size) {
    return 10 + 30 * n / size;
  }

  /** A run with no new best for so long has stagnated. Learning C takes longer with n. */
  private static double maxStagnantGenerations(int n, int size) {
    return 100 + 100 * n * Math.sqrt(n) / size;
  }
}
