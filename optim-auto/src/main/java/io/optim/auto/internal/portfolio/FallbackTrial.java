package io.optim.auto.internal.portfolio;

import io.optim.core.Bounds;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import java.util.stream.IntStream;

/**
 * Decides how long CMA-ES may run after the constrained method has failed at a feasible point.
 *
 * <p>It first has a trial, in which it must find a lower feasible point. If it does, it goes on
 * while it clearly gains, and then for as long as its restarts take to confirm a minimum.
 */
final class FallbackTrial {
  /**
   * The trial has this many times n + 1 evaluations. CMA-ES starts wide, and needs about as many to
   * come back to a point that is nearly optimal.
   */
  private static final long TRIAL_EVALUATIONS = 1600;

  /** The trial is shorter under an equality, which random samples hardly ever satisfy. */
  private static final long TRIAL_EVALUATIONS_WITH_EQUALITY = 400;

  /** No trial is longer than this, which is half of the default limit of CMA-ES. */
  private static final long MAX_TRIAL_EVALUATIONS = 50_000;

  /** The restarts have this many times n + 1 evaluations after a gain to agree on a minimum. */
  private static final long CONFIRMATION_EVALUATIONS = 10_000;

  /**
   * A clear gain exceeds this fraction of |f|, or of the first method's change in f if that is
   * more. A smaller one may come from the tolerance of the constraints.
   */
  private static final double MIN_RELATIVE_GAIN = 1e-6;

  private final Evaluator f;
  private final double clearGain;
  private Point best;

  /** The value after the last gain that counted, or +∞ during the trial. */
  private double valueAtGain = Double.POSITIVE_INFINITY;

  /** The number of evaluations of the whole run at which the fallback is given up. */
  private long evaluationLimit;

  /** Begins the trial, given the first method's value at its start and its last point. */
  FallbackTrial(Evaluator f, double startValue, Point first) {
    this.f = f;
    best = first;
    clearGain =
        MIN_RELATIVE_GAIN * Math.max(Math.abs(first.value()), Math.abs(startValue - first.value()));
    long perVariable = hasEquality(f) ? TRIAL_EVALUATIONS_WITH_EQUALITY : TRIAL_EVALUATIONS;
    evaluationLimit =
        f.evaluations() + Math.min(perVariable * (f.dimension() + 1L), MAX_TRIAL_EVALUATIONS);
  }

  private static boolean hasEquality(Evaluator f) {
    Bounds limits = f.constraintLimits().orElseThrow();
    return IntStream.range(0, limits.dimension()).anyMatch(i -> limits.lower(i) == limits.upper(i));
  }

  /** Takes the next iterate of the fallback, and returns whether it may go on. */
  boolean continuesAfter(Point iterate) {
    if (iterate.feasible() && iterate.value() < best.value()) {
      best = iterate;
      if (best.value() < valueAtGain - clearGain) {
        valueAtGain = best.value();
        evaluationLimit = f.evaluations() + CONFIRMATION_EVALUATIONS * (f.dimension() + 1L);
      }
    }
    return f.evaluations() < evaluationLimit;
  }

  /** Returns the lowest feasible point of both methods. */
  Point best() {
    return best;
  }
}
