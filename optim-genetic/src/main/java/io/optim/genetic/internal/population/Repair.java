package io.optim.genetic.internal.population;

import io.optim.core.Bounds;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.linear.MinimumNormStep;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Moves infeasible newcomers onto the constraints that they violate, by Broyden's method. Chance
 * alone would never meet an equality, and seldom a thin region. Each round is one batch.
 */
final class Repair {
  private static final int MOST_ROUNDS = 10;

  /**
   * A round must leave no more than this part of the violation, or the slopes are measured afresh.
   */
  private static final double PROGRESS = 0.5;

  private static final int MOST_MEASUREMENTS = 3;

  /**
   * Repairs are tried as often as they have lately worked, and at least so often: slopes may say
   * nothing.
   */
  private static final double LEAST_CHANCE = 0.05;

  private static final double FORGETTING = 0.02;

  private final Evaluator f;
  private final Bounds box;
  private final Bounds limits;
  private final double[] widths;
  private double success = 1;

  Repair(Evaluator f, Bounds box, Bounds limits, double[] widths) {
    this.f = f;
    this.box = box;
    this.limits = limits;
    this.widths = widths;
  }

  /**
   * The points, each replaced by a less violated one if that is found. The guide's slopes are the
   * first guess for all.
   */
  List<Point> mend(
      List<Point> points,
      Optional<Point> guide,
      Predicate<double[]> allowed,
      RandomGenerator random) {
    List<Attempt> attempts = points.stream().map(Attempt::new).toList();
    List<Attempt> chosen =
        attempts.stream()
            .filter(
                attempt ->
                    attempt.isOpen() && random.nextDouble() < Math.max(LEAST_CHANCE, 2 * success))
            .toList();
    List<Attempt> open = chosen;
    for (int round = 0; round < MOST_ROUNDS && !open.isEmpty(); round++) {
      open =
          open.stream()
              .filter(
                  attempt -> attempt.isOpen() && attempt.aim(guide) && allowed.test(attempt.target))
              .toList();
      List<Point> reached =
          f.points(open.stream().map(attempt -> attempt.target).toArray(double[][]::new));
      for (int k = 0; k < open.size(); k++) {
        open.get(k).arrive(reached.get(k));
      }
    }
    chosen.forEach(
        attempt -> success += FORGETTING * ((attempt.best.feasible() ? 1 : 0) - success));
    return attempts.stream().map(attempt -> attempt.best).toList();
  }

  private final class Attempt {
    /** The limit that each row is aimed at, once it has been violated. */
    private final Map<Integer, Double> aims = new TreeMap<>();

    private Point best;
    private Point here;
    private double[][] slopes = {};
    private double[] target = {};
    private boolean stale;
    private int measurements;

    Attempt(Point start) {
      best = start;
      here = start;
    }

    boolean isOpen() {
      return !best.feasible() && Double.isFinite(best.violation());
    }

    /** Chooses the next target, and returns whether there is one. */
    boolean aim(Optional<Point> guide) {
      if (slopes.length == 0 && guide.isPresent()) {
        slopes = Vectors.copy(guide.get().jacobian());
      } else if (slopes.length == 0 || stale) {
        if (measurements++ == MOST_MEASUREMENTS) {
          return false;
        }
        here = Double.isFinite(here.violation()) && measurements > 1 ? here : best;
        slopes = Vectors.copy(here.jacobian());
      }
      double[] c = here.constraints();
      IntStream.range(0, c.length)
          .filter(i -> c[i] != limits.clamp(i, c[i]) || limits.lower(i) == limits.upper(i))
          .forEach(i -> aims.put(i, limits.clamp(i, c[i])));
      target =
          MinimumNormStep.from(
              here.x(),
              aims.keySet().stream().map(i -> slopes[i]).toArray(double[][]::new),
              aims.entrySet().stream()
                  .mapToDouble(aim -> aim.getValue() - c[aim.getKey()])
                  .toArray(),
              widths,
              box::clamp);
      return !Arrays.equals(target, here.x());
    }

    /** J+ = J + (Δc − J s) s'/s's, with s measured in the widths of the box. */
    void arrive(Point next) {
      double[] s = Vectors.difference(next.x(), here.x());
      double[] weighted =
          IntStream.range(0, s.length)
              .mapToDouble(j -> s[j] == 0 ? 0 : s[j] / widths[j] / widths[j])
              .toArray();
      double squares = Vectors.dot(s, weighted);
      for (int i = 0; i < slopes.length; i++) {
        Vectors.addScaled(
            slopes[i],
            (next.constraints()[i] - here.constraints()[i] - Vectors.dot(slopes[i], s)) / squares,
            weighted,
            slopes[i]);
      }
      stale = !(next.violation() <= PROGRESS * here.violation());
      here = next;
      best = next.feasible() || next.violation() < best.violation() ? next : best;
    }
  }
}
