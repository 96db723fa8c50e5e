package io.optim.core.internal.convergence;

import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * Decides, without calling f, when an examination is worth its cost: as soon as the method's own
 * model expects a negligible step. Each false alarm doubles the wait for the next.
 */
final class CheckSchedule {
  /** The model is asked only after a step this short, or one that left this part of its slope. */
  private static final double SHORT_STEP_TRIGGER = 1e-3;

  /** With more variables steps shrink slowly, and asking costs as much as a direction. */
  private static final double LARGE_SCALE_STEP_TRIGGER = 10 * Tolerances.STEP;

  /** Without a model the last step stands for the next, but a slow method has many still to go. */
  private static final double ASSUMED_REMAINING_STEPS = 100;

  /** A step that left this part of its slope has landed on a stationary point. */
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

  /** Sees each step. {@code otherSign} is any other reason to look. */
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

  /** The run has left for another place, so earlier alarms say nothing. */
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
    // Among many variables, any one could gain little beside what they all did.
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

  /** Whether no free variable could gain more than this over its size, or over the last step. */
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

  /** Writes the step −Hg in the free variables, and returns its gain. */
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

  private double extrapolate(Point from, Point to) {
    step = step.length == 0 ? new double[f.dimension()] : step;
    Arrays.setAll(step, i -> ASSUMED_REMAINING_STEPS * (to.x()[i] - from.x()[i]));
    return Math.abs(Vectors.dot(from.gradient(), step)) / 2;
  }
}
