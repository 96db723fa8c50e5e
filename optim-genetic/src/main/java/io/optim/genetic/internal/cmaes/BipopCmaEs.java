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
  private static final double LEAST_STEP = 1e-12;

  private static final double LEAST_RANGE = 1e-13;

  /**
   * Or when they are this part of the way to the best value, so that it has settled in a worse
   * minimum.
   */
  private static final double HOPELESS = 1e-3;

  /**
   * The search has converged when so many runs have ended at the best value, to this part of the
   * way from the first.
   */
  private static final int AGREEING_RUNS = 3;

  private static final double AGREEMENT = 1e-10;

  /** A wider distribution, as a part of the box, would see only its mirror images. */
  private static final double WIDEST = 0.25;

  /** A large population converges in about so many generations. */
  private static final long GENERATIONS = 50;

  private static final long GENERATIONS_FOR_A_VARIABLE = 6;

  private static final double GROWTH = 3;
  private static final int MOST_GROWTHS = 6;

  /**
   * A step that leaves the box is drawn again so often, or its mirror image would bend a broad
   * bowl.
   */
  private static final int MOST_DRAWS = 10;

  /** The small populations get this part of the large ones' calls. */
  private static final double SMALL_SHARE = 0.15;

  private final int n;
  private final double[] units;
  private final BoundTransform fold;
  private final int firstSize;
  private final double firstSigma;
  private final Deque<Double> lately = new ArrayDeque<>();
  private final long[] spent = new long[2];
  private Gaussian gaussian;
  private int size;
  private int growths;
  private boolean small;
  private long begunAt;
  private double runBest = Double.POSITIVE_INFINITY;
  private int idle;
  private double firstValue = Double.NaN;
  private double agreed = Double.NaN;
  private int agreeing;

  /** Evaluates the start, if there is one, and the first generation. */
  public BipopCmaEs(PopulationContext habitat, OptionalInt chosenSize, double sigma) {
    super(habitat);
    n = habitat.box().dimension();
    Checks.heapHolds(literal("CMA-ES"), n, 3);
    units = habitat.units();
    fold = new BoundTransform(habitat.box(), units);
    firstSize = chosenSize.orElse(4 + (int) (3 * Math.log(n)));
    firstSigma = sigma;
    size = firstSize;
    habitat.start().ifPresent(start -> evaluate(new Member[] {new Member(start)}));
    gaussian = around(habitat.start().orElseGet(habitat::uniformPoint), sigma);
    breed();
  }

  private Gaussian around(double[] x, double sigma) {
    return new Gaussian(
        IntStream.range(0, n)
            .mapToDouble(j -> units[j] == 0 ? 0 : fold.outOf(j, x[j]) / units[j])
            .toArray(),
        sigma,
        size);
  }

  @Override
  protected void advance() {
    if (hasEnded()) {
      restart();
    }
    breed();
  }

  private void breed() {
    double[][] z = new double[size][n];
    double[][] y = new double[size][];
    double[][] drawn = new double[size][n];
    members = new Member[size];
    // Pairs of opposite steps speed a small population up; a large one needs its variety.
    boolean mirrored = size <= firstSize;
    for (int k = 0; k < size; k++) {
      for (int draw = 0; draw == 0 || (draw < MOST_DRAWS && !isInside(y[k])); draw++) {
        for (int j = 0; j < n; j++) {
          z[k][j] = mirrored && k % 2 == 1 && draw == 0 ? -z[k - 1][j] : random.nextGaussian();
        }
        y[k] = gaussian.colour(z[k]);
      }
      for (int j = 0; j < n; j++) {
        drawn[k][j] = fold.into(j, free(j, y[k]));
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
                  : fold.shift(j, free(j, step), drawn[k][j], members[k].genes()[j])
                      / units[j]
                      / gaussian.sigma();
        }
        z[k] = gaussian.whiten(step);
        y[k] = gaussian.colour(z[k]);
      }
    }
    int[] order = Ranking.order(Member.values(members));
    gaussian.update(z, y, order);
    for (int j = 0; j < n; j++) {
      if (units[j] > 0 && Double.isFinite(habitat.box().upper(j) - habitat.box().lower(j))) {
        gaussian.limit(j, Math.max(firstSigma, WIDEST));
      }
    }
    note(members[order[0]]);
  }

  private boolean isInside(double[] y) {
    for (int j = 0; j < n; j++) {
      if (!fold.isUnmirrored(j, free(j, y))) {
        return false;
      }
    }
    return true;
  }

  private double free(int j, double[] y) {
    return units[j] * (gaussian.mean[j] + gaussian.sigma() * y[j]);
  }

  private void note(Member leader) {
    double value = leader.violation() > 0 ? leader.violation() : leader.value();
    firstValue = Double.isFinite(firstValue) ? firstValue : leader.value();
    idle = value < runBest ? 0 : idle + 1;
    runBest = leader.violation() > 0 && idle > 0 ? runBest : Math.min(runBest, value);
    lately.addLast(value);
    if (lately.size() > levelGenerations(n, size)) {
      lately.removeFirst();
    }
  }

  private boolean hasEnded() {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (double value : lately) {
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    boolean level =
        lately.size() >= levelGenerations(n, size)
            && !(most - least
                > Math.max(LEAST_RANGE * Math.abs(least), HOPELESS * (least - champion().value())));
    boolean still = true;
    for (int j = 0; j < n && still; j++) {
      still =
          !(units[j] * gaussian.deviation(j)
              > LEAST_STEP
                  * Vectors.magnitude(members[0].genes()[j], habitat.evaluator().scale(j)));
    }
    return level || still || idle > idleGenerations(n, size);
  }

  private void restart() {
    double best = champion().value();
    double margin =
        AGREEMENT * Math.min(Math.abs(firstValue - best), Math.max(1, Math.abs(best)))
            + (champion().isConstrained() ? Math.sqrt(LEAST_RANGE) : LEAST_RANGE) * Math.abs(best);
    agreeing =
        (Math.abs(best - agreed) <= margin ? agreeing : 0)
            + (lately.getLast() <= best + margin || champion().violation() > 0 ? 1 : 0);
    agreed = best;
    spent[small ? 1 : 0] += habitat.evaluator().evaluations() - begunAt;
    begunAt = habitat.evaluator().evaluations();
    small = growths > 0 && spent[1] < spent[0] * SMALL_SHARE;
    growths = small ? growths : Math.min(MOST_GROWTHS, growths + 1);
    size =
        small
            ? (int)
                (firstSize
                    * Math.pow(Math.pow(GROWTH, growths - 1), Math.pow(random.nextDouble(), 2)))
            : (int) (firstSize * Math.pow(GROWTH, growths));
    // A population too large to converge in the calls that are left would waste them.
    size =
        (int)
            Math.max(
                firstSize,
                Math.min(
                    size,
                    habitat.evaluator().remainingEvaluations().orElse(Long.MAX_VALUE)
                        / (GENERATIONS + GENERATIONS_FOR_A_VARIABLE * n)));
    gaussian =
        around(
            habitat.box().isFinite() ? habitat.uniformPoint() : champion().genes(),
            small ? firstSigma * Math.pow(10, -2 * random.nextDouble()) : firstSigma);
    lately.clear();
    runBest = Double.POSITIVE_INFINITY;
    idle = 0;
  }

  @Override
  protected Optional<Localizable> exhausted(long idleGenerations) {
    return agreeing >= AGREEING_RUNS
        ? Optional.of(GeneticMessages.RUNS_AGREE.with(AGREEING_RUNS))
        : Optional.empty();
  }

  /** The generations over which a run must be level to end: Hansen's window for TolFun. */
  private static int levelGenerations(int n, int size) {
    return 10 + 30 * n / size;
  }

  /** A run with no new best for so long has stagnated. Learning C takes longer with n. */
  private static double idleGenerations(int n, int size) {
    return 100 + 100 * n * Math.sqrt(n) / size;
  }
}
