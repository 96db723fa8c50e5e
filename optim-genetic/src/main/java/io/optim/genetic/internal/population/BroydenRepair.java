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
final class BroydenRepair {
  private static final int MAX_ROUNDS = 10;

  /**
   * A round must leave no more than this part of the violation, or the slopes are measured afresh.
   */
  private static final double MAX_VIOLATION_RATIO = 0.5;

  private static final int MAX_JACOBIANS = 3;

  /**
   * Repairs are tried as often as they have lately worked, and at least so often: slopes may say
   * nothing.
   */
  private static final double MIN_PROBABILITY = 0.05;

  private static final double SMOOTHING = 0.02;

  private final Evaluator f;
  private final Bounds box;
  private final Bounds limits;
  private final double[] widths;
  private double successRate = 1;

  BroydenRepair(Evaluator f, Bounds box, Bounds limits, double[] widths) {
    this.f = f;
    this.box = box;
    this.limits = limits;
    this.widths = widths;
  }

  /**
   * The points, each replaced by a less violated one if that is found. The guide's slopes are the
   * first guess for all.
   */
  List<Point> repairAll(
      List<Point> points,
      Optional<Point> reference,
      Predicate<double[]> allowed,
      RandomGenerator random) {
    List<Attempt> attempts = points.stream().map(Attempt::new).toList();
    List<Attempt> chosen =
        attempts.stream()
            .filter(
                attempt ->
                    attempt.needsRepair()
                        && random.nextDouble() < Math.max(MIN_PROBABILITY, 2 * successRate))
            .toList();
    List<Attempt> active = chosen;
    for (int round = 0; round < MAX_ROUNDS && !active.isEmpty(); round++) {
      active =
          active.stream()
              .filter(
                  attempt ->
                      attempt.needsRepair()
                          && attempt.computeTarget(reference)
                          && allowed.test(attempt.target))
              .toList();
      List<Point> reached =
          f.points(active.stream().map(attempt -> attempt.target).toArray(double[][]::new));
      for (int k = 0; k < active.size(); k++) {
        active.get(k).update(reached.get(k));
      }
    }
    chosen.forEach(
        attempt -> successRate += SMOOTHING * ((attempt.best.feasible() ? 1 : 0) - successRate));
    return attempts.stream().map(attempt -> attempt.best).toList();
  }

  private final class Attempt {
    /** The limit that each row is aimed at, once it has been violated. */
    private final Map<Integer, Double> targetValues = new TreeMap<>();

    private Point best;
    private Point current;
    private double[][] approximateJacobian = {};
    private double[] target = {};
    private boolean stale;
    private int jacobianCount;

    Attempt(Point start) {
      best = start;
      current = start;
    }

    boolean needsRepair() {
      return !best.feasible() && Double.isFinite(best.violation());
    }

    /** Chooses the next target, and returns whether there is one. */
    boolean computeTarget(Optional<Point> reference) {
      if (approximateJacobian.length == 0 && reference.isPresent()) {
        approximateJacobian = Vectors.copy(reference.get().jacobian());
      } else if (approximateJacobian.length == 0 || stale) {
        if (jacobianCount++ == MAX_JACOBIANS) {
          return false;
        }
        current = Double.isFinite(current.violation()) && jacobianCount > 1 ? current : best;
        approximateJacobian = Vectors.copy(current.jacobian());
      }
      double[] c = current.constraints();
      IntStream.range(0, c.length)
          .filter(i -> c[i] != limits.clamp(i, c[i]) || limits.lower(i) == limits.upper(i))
          .forEach(i -> targetValues.put(i, limits.clamp(i, c[i])));
      target =
          MinimumNormStep.from(
              current.x(),
              targetValues.keySet().stream()
                  .map(i -> approximateJacobian[i])
                  .toArray(double[][]::new),
              targetValues.entrySet().stream()
                  .mapToDouble(entry -> entry.getValue() - c[entry.getKey()])
                  .toArray(),
              widths,
              box::clamp);
      return !Arrays.equals(target, current.x());
    }

    /** J+ = J + (Δc − J s) s'/s's, with s measured in the widths of the box. */
    void update(Point next) {
      double[] s = Vectors.difference(next.x(), current.x());
      double[] weighted =
          IntStream.range(0, s.length)
              .mapToDouble(j -> s[j] == 0 ? 0 : s[j] / widths[j] / widths[j])
              .toArray();
      double squaredNorm = Vectors.dot(s, weighted);
      for (int i = 0; i < approximateJacobian.length; i++) {
        Vectors.addScaled(
            approximateJacobian[i],
            (next.constraints()[i]
                    - current.constraints()[i]
                    - Vectors.dot(approximateJacobian[i], s))
                / squaredNorm,
            weighted,
            approximateJacobian[i]);
      }
      stale = !(next.violation() <= MAX_VIOLATION_RATIO * current.violation());
      current = next;
      best = next.feasible() || next.violation() < best.violation() ? next : best;
    }
  }
}
