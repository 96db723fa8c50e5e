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
final class Forecast {
  /** The model is asked only after a step this short, or one that left this part of its slope. */
  private static final double PROMISING = 1e-3;

  /** With more variables steps shrink slowly, and asking costs as much as a direction. */
  private static final double PROMISING_OF_MANY = 10 * Tolerances.STEP;

  /** Without a model the last step stands for the next, but a slow method has many still to go. */
  private static final double STEPS_TO_GO = 100;

  /** A step that left this part of its slope has landed on a stationary point. */
  private static final double NO_SLOPE = 1e-12;

  private final Evaluator f;
  private final double firstValue;
  private double[] gradient = {};
  private double[] step = {};
  private long wait;
  private long nextWait = 1;

  Forecast(Evaluator f, double firstValue) {
    this.f = f;
    this.firstValue = firstValue;
  }

  /** Sees each step. {@code otherSign} is any other reason to look. */
  boolean isDue(
      Point from, Point to, Optional<InverseHessianApproximation> belief, boolean otherSign) {
    if (--wait > 0 || !(otherSign || isSettling(from, to, belief))) {
      return false;
    }
    wait = nextWait;
    nextWait *= 2;
    return true;
  }

  /** The run has left for another place, so earlier alarms say nothing. */
  void startAfresh() {
    wait = 0;
    nextWait = 1;
  }

  private boolean isSettling(Point from, Point to, Optional<InverseHessianApproximation> belief) {
    double fall = firstValue - to.value();
    double lastGain = Math.abs(from.value() - to.value());
    if (hasNoSlope(from, to, NO_SLOPE * lastGain)) {
      return true;
    }
    boolean few = f.dimension() <= Tolerances.FEW;
    double near =
        belief.isEmpty() ? Tolerances.STEP / STEPS_TO_GO : few ? PROMISING : PROMISING_OF_MANY;
    // Among many variables, any one could gain little beside what they all did.
    double share = few ? lastGain : lastGain / f.dimension();
    if (!VariableScaling.areClose(f, to.x(), from.x(), near)
        && !(belief.isPresent() && hasNoSlope(from, to, PROMISING * share))) {
      return false;
    }
    double gain = belief.isPresent() ? predict(to, belief.get()) : extrapolate(from, to);
    return Tolerances.isNegligible(f, to, step, gain, fall);
  }

  /** Whether no free variable could gain more than this over its size, or over the last step. */
  private boolean hasNoSlope(Point from, Point to, double gain) {
    double[] x = to.x();
    for (int i = 0; i < x.length; i++) {
      double reach = Math.max(Math.abs(x[i] - from.x()[i]), Math.abs(x[i]));
      if (!(Math.abs(to.gradient()[i]) * reach <= gain) && !CandidatePoint.isHeld(f, to, i)) {
        return false;
      }
    }
    return true;
  }

  /** Writes the step −Hg in the free variables, and returns its gain. */
  private double predict(Point at, InverseHessianApproximation belief) {
    step = step.length == 0 ? new double[f.dimension()] : step;
    if (f.bounds().isEmpty()) {
      belief.multiplyNegated(at.gradient(), step);
    } else {
      gradient = gradient.length == 0 ? new double[f.dimension()] : gradient;
      Arrays.setAll(gradient, i -> CandidatePoint.isHeld(f, at, i) ? 0 : at.gradient()[i]);
      belief.multiplyNegated(gradient, step);
      Arrays.setAll(step, i -> CandidatePoint.isHeld(f, at, i) ? 0 : step[i]);
    }
    return Math.abs(Vectors.dot(at.gradient(), step)) / 2;
  }

  private double extrapolate(Point from, Point to) {
    step = step.length == 0 ? new double[f.dimension()] : step;
    Arrays.setAll(step, i -> STEPS_TO_GO * (to.x()[i] - from.x()[i]));
    return Math.abs(Vectors.dot(from.gradient(), step)) / 2;
  }
}
