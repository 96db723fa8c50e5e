package io.optim.genetic.internal.population;

import io.optim.core.Bounds;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.CancellationToken;
import io.optim.core.internal.linear.MinimumNormStep;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Moves infeasible members onto the constraints that they violate, by minimum-norm steps of
 * Broyden's method. Random sampling alone would never satisfy an equality, and would seldom hit a
 * thin feasible region. The members take their steps together, so that each round is one batch of
 * evaluations.
 */
final class BroydenRepair {
  /** The limit on the steps of one repair. */
  private static final int MAX_ROUNDS = 10;

  /**
   * A step must reduce the violation to this fraction, or else the Jacobian is evaluated afresh.
   */
  private static final double MAX_VIOLATION_RATIO = 0.5;

  /** The limit on the Jacobians that one repair evaluates. */
  private static final int MAX_JACOBIANS = 3;

  /**
   * The least probability that an infeasible member is repaired. Above it, the probability is twice
   * the recent rate of success, because the gradients of some constraints are of no use.
   */
  private static final double MIN_PROBABILITY = 0.05;

  /** The weight of each repair in the moving average of the rate of success. */
  private static final double SMOOTHING = 0.02;

  /** The repairs that run together hold at most this many entries of Jacobians, which is 32 MB. */
  private static final long MAX_JACOBIAN_ENTRIES = 1 << 22;

  /** The memory that a constraint takes in a repair beside its gradient, counted in entries. */
  private static final int ENTRIES_PER_ROW = 16;

  /** With more targets than this for each variable, a step that aims at them all meets none. */
  private static final int MAX_TARGETS_PER_VARIABLE = 4;

  /** A step at the most violated inequality goes this many times the distance to its limit. */
  private static final double OVER_RELAXATION = 1.5;

  private final Evaluator f;
  private final Bounds box;
  private final Bounds limits;
  private final double[] widths;
  private double successRate = 1;

  /**
   * Creates the repair for the bounds on the variables and the limits on the constraints. Steps are
   * measured relative to the widths of the variables.
   */
  BroydenRepair(Evaluator f, Bounds box, Bounds limits, double[] widths) {
    this.f = f;
    this.box = box;
    this.limits = limits;
    this.widths = widths;
  }

  /**
   * Returns the points, each replaced by a feasible or less violated one if its repair finds one.
   * The constraint Jacobian at the reference point is the first approximation for every repair.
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
    long entries = (long) limits.dimension() * (widths.length + ENTRIES_PER_ROW);
    int groupSize = (int) Math.max(1, MAX_JACOBIAN_ENTRIES / entries);
    for (int from = 0; from < chosen.size(); from += groupSize) {
      repairTogether(
          chosen.subList(from, Math.min(chosen.size(), from + groupSize)), reference, allowed);
    }
    chosen.forEach(
        attempt -> successRate += SMOOTHING * ((attempt.best.feasible() ? 1 : 0) - successRate));
    return attempts.stream().map(attempt -> attempt.best).toList();
  }

  private void repairTogether(
      List<Attempt> group, Optional<Point> reference, Predicate<double[]> allowed) {
    List<Attempt> active = group;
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
    group.forEach(Attempt::release);
  }

  /** The repair of one point. */
  private final class Attempt {
    /**
     * The limit at which each constraint is aimed, by its index. It holds the equalities, and each
     * inequality that has been violated during this repair.
     */
    private final Map<Integer, Double> targetValues = new TreeMap<>();

    private Point best;
    private Point current;
    private double[][] approximateJacobian = {};
    private double[] target = {};
    private boolean stale;
    private boolean overdetermined;
    private int jacobianCount;

    Attempt(Point start) {
      best = start;
      current = start;
    }

    /** Frees what only the steps need. */
    void release() {
      approximateJacobian = new double[0][];
      targetValues.clear();
      current = best;
    }

    boolean needsRepair() {
      return !best.feasible() && Double.isFinite(best.violation());
    }

    /**
     * Computes the next point to evaluate. Returns false if the step is zero, or if it would need a
     * Jacobian beyond the limit.
     */
    boolean computeTarget(Optional<Point> reference) {
      CancellationToken.current().checkpoint();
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
      overdetermined |= targetValues.size() > MAX_TARGETS_PER_VARIABLE * widths.length;
      if (overdetermined) {
        aimAtMostViolated(c);
      }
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

    /**
     * Keeps as targets only the equalities and the inequality whose limit is furthest away. This is
     * the relaxation method of Agmon, Motzkin and Schoenberg (1954), which steps beyond that limit.
     */
    private void aimAtMostViolated(double[] c) {
      IntToDoubleFunction distance =
          i ->
              Math.abs(limits.clamp(i, c[i]) - c[i])
                  / Vectors.norm(Vectors.product(approximateJacobian[i], widths));
      Optional<Integer> furthest =
          targetValues.keySet().stream()
              .filter(
                  i ->
                      limits.lower(i) < limits.upper(i)
                          && Double.isFinite(distance.applyAsDouble(i)))
              .max(Comparator.comparingDouble(distance::applyAsDouble));
      targetValues.keySet().removeIf(i -> limits.lower(i) < limits.upper(i));
      furthest.ifPresent(
          i ->
              targetValues.put(
                  i, limits.clamp(i, c[i] + OVER_RELAXATION * (limits.clamp(i, c[i]) - c[i]))));
    }

    /**
     * Moves to the evaluated target, and applies Broyden's update J⁺ = J + (Δc − J s) s'/s's, with
     * the step s measured relative to the widths.
     */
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
