package io.optim.core.internal.convergence;

import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * Decides, without calling f, when an optimality check is worth its cost. A check is due as soon as
 * the method's own model predicts a negligible step. Each check doubles the number of steps until
 * the next, so that false alarms cost little.
 */
final class CheckSchedule {
  /**
   * The method's model is consulted only after a step of at most this relative length, or after one
   * that has left at most this fraction of its reduction to first order. That saves a product with
   * H on most steps.
   */
  private static final double SHORT_STEP_TRIGGER = 1e-3;

  /**
   * The relative length that is required instead with many variables. Steps then shrink slowly, and
   * consulting the model costs as much as computing a direction.
   */
  private static final double LARGE_SCALE_STEP_TRIGGER = 10 * Tolerances.STEP;

  /**
   * For a method without a model, the distance to the minimum is taken to be this many times the
   * last step, since such a method converges slowly.
   */
  private static final double ASSUMED_REMAINING_STEPS = 100;

  /**
   * A step has landed on a stationary point if the first-order change that remains is below this
   * fraction of the step's own reduction. A check is then due however long the step was.
   */
  private static final double STATIONARITY_TOLERANCE = 1e-12;

  private final Evaluator f;
  private final double firstValue;
  private double[] gradient = {};
  private double[] step = {};
  private long stepsToWait;
  private long nextWait = 1;

  CheckSchedule(Evaluator f, double firstValue) {
    this.f = f;
    this.firstValue = firstValue;
  }

  /**
   * Returns whether to check the end of a step. It must be called once for every step.
   *
   * @param requested whether the caller has a reason of its own for a check
   */
  boolean isDue(
      Point from,
      Point to,
      Optional<InverseHessianApproximation> inverseHessian,
      boolean requested) {
    if (--stepsToWait > 0 || !(requested || predictsConvergence(from, to, inverseHessian))) {
      return false;
    }
    stepsToWait = nextWait;
    nextWait *= 2;
    return true;
  }

  /** Forgets the earlier false alarms, after the run has jumped to another region. */
  void reset() {
    stepsToWait = 0;
    nextWait = 1;
  }

  private boolean predictsConvergence(
      Point from, Point to, Optional<InverseHessianApproximation> inverseHessian) {
    double totalDecrease = firstValue - to.value();
    double lastReduction = Math.abs(from.value() - to.value());
    if (isFirstOrderSmall(from, to, STATIONARITY_TOLERANCE * lastReduction)) {
      return true;
    }
    boolean small = f.dimension() <= Tolerances.MAX_SMALL_DIMENSION;
    double maxStep =
        inverseHessian.isEmpty()
            ? Tolerances.STEP / ASSUMED_REMAINING_STEPS
            : small ? SHORT_STEP_TRIGGER : LARGE_SCALE_STEP_TRIGGER;
    // Among many variables each has only a small share of the step's reduction.
    double reductionPerVariable = small ? lastReduction : lastReduction / f.dimension();
    if (!VariableScaling.areClose(f, to.x(), from.x(), maxStep)
        && !(inverseHessian.isPresent()
            && isFirstOrderSmall(from, to, SHORT_STEP_TRIGGER * reductionPerVariable))) {
      return false;
    }
    double reduction =
        inverseHessian.isPresent() ? predict(to, inverseHessian.get()) : extrapolate(from, to);
    return Tolerances.isNegligible(f, to, step, reduction, totalDecrease);
  }

  /**
   * Returns whether |g_i| max(|x_i|, |s_i|) is at most the given reduction for every variable
   * without a binding bound, where s is the last step.
   */
  private boolean isFirstOrderSmall(Point from, Point to, double reduction) {
    double[] x = to.x();
    for (int i = 0; i < x.length; i++) {
      double range = Math.max(Math.abs(x[i] - from.x()[i]), Math.abs(x[i]));
      if (!(Math.abs(to.gradient()[i]) * range <= reduction)
          && !CandidatePoint.isBinding(f, to, i)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Writes the quasi-Newton step −Hg in the free variables, and returns its predicted reduction.
   */
  private double predict(Point at, InverseHessianApproximation inverseHessian) {
    step = step.length == 0 ? new double[f.dimension()] : step;
    if (f.bounds().isEmpty()) {
      inverseHessian.multiplyNegated(at.gradient(), step);
    } else {
      gradient = gradient.length == 0 ? new double[f.dimension()] : gradient;
      Arrays.setAll(gradient, i -> CandidatePoint.isBinding(f, at, i) ? 0 : at.gradient()[i]);
      inverseHessian.multiplyNegated(gradient, step);
      Arrays.setAll(step, i -> CandidatePoint.isBinding(f, at, i) ? 0 : step[i]);
    }
    return Math.abs(Vectors.dot(at.gradient(), step)) / 2;
  }

  /**
   * Writes a multiple of the last step as the remaining step, and returns its predicted reduction.
   */
  private double extrapolate(Point from, Point to) {
    step = step.length == 0 ? new double[f.dimension()] : step;
    Arrays.setAll(step, i -> ASSUMED_REMAINING_STEPS * (to.x()[i] - from.x()[i]));
    return Math.abs(Vectors.dot(from.gradient(), step)) / 2;
  }
}
