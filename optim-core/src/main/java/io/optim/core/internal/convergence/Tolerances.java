package io.optim.core.internal.convergence;

import io.optim.core.Evaluator;
import io.optim.core.Point;

/**
 * The tolerances of the optimality check. Steps are measured against the variables, and reductions
 * of f against its total decrease since the start, so that neither the scale of f nor an offset
 * matters.
 */
public final class Tolerances {
  /**
   * The largest relative step that is negligible. It is a third of the promised accuracy of 1e-6,
   * which leaves room for errors in the model.
   */
  public static final double STEP = 3e-7;

  /**
   * A relative step above this length is a real move, and cannot be put down to rounding errors.
   */
  static final double SHORT_STEP = 1e-4;

  /**
   * The largest dimension of a small problem, which can afford the more thorough tests. For
   * example, a variable far below its scale is then still resolved to its own digits.
   */
  static final int MAX_SMALL_DIMENSION = 40;

  /**
   * The largest predicted reduction of a negligible step, as a fraction of the total decrease. It
   * locates a narrow well far from zero, which {@link #STEP} alone would not resolve.
   */
  private static final double RELATIVE_REDUCTION = 1e-12;

  /**
   * A reduction below this fraction of the total decrease is less than the rounding of that
   * decrease, and is not worth a step of any length.
   */
  private static final double NEGLIGIBLE_REDUCTION = 1e-16;

  /** A reduction above this fraction of |f| suggests that f is on its way to a minimum of zero. */
  private static final double FRACTION_OF_VALUE = 0.1;

  /** The factor on the negligible reduction that gives such a function nine more digits. */
  private static final double ZERO_MINIMUM_FACTOR = 1e-9;

  /**
   * The tolerance on the progress of a large-scale run, as a fraction of the total decrease. At a
   * regular minimum, about a hundredth of this is then left.
   */
  private static final double LARGE_SCALE_PROGRESS = 1e-7;

  /**
   * The total decrease counts only up to this multiple of max(1, |f|), because a distant start
   * would make any reduction look small.
   */
  private static final double MAX_DECREASE_FACTOR = 100;

  private Tolerances() {}

  /** Returns whether both a step from the point and its predicted reduction are negligible. */
  static boolean isNegligible(
      Evaluator f, Point at, double[] step, double reduction, double totalDecrease) {
    double[] x = at.x();
    for (int i = 0; i < x.length; i++) {
      boolean isZero = Math.abs(x[i]) <= STEP * f.scale(i);
      double size =
          isZero || x.length > MAX_SMALL_DIMENSION ? VariableScaling.of(f, x, i) : Math.abs(x[i]);
      if (!(Math.abs(step[i]) <= STEP * size)) {
        return false;
      }
    }
    return reduction <= acceptedReduction(at.value(), totalDecrease);
  }

  /** Returns the largest reduction that a negligible step may leave. */
  static double acceptedReduction(double value, double totalDecrease) {
    return RELATIVE_REDUCTION * referenceDecrease(value, totalDecrease);
  }

  /** Returns a reduction that is negligible even for a function that approaches zero. */
  static double vanishingReduction(double value, double totalDecrease) {
    return ZERO_MINIMUM_FACTOR * negligibleReduction(value, totalDecrease);
  }

  /**
   * Returns the largest reduction that is small beside |f|, or that is vanishing if f is near zero.
   */
  static double smallBesideValue(double value, double totalDecrease) {
    return Math.max(vanishingReduction(value, totalDecrease), FRACTION_OF_VALUE * Math.abs(value));
  }

  /** Returns the largest reduction that is not worth a step. */
  static double negligibleReduction(double value, double totalDecrease) {
    return NEGLIGIBLE_REDUCTION * referenceDecrease(value, totalDecrease);
  }

  /** Returns the largest reduction over a run's latest steps at which slow progress may end it. */
  static double progressTolerance(double value, double totalDecrease) {
    return Math.min(
        negligibleReduction(value, totalDecrease), smallBesideValue(value, totalDecrease));
  }

  /** Returns the looser tolerance on progress that applies to a large-scale run. */
  static double largeScaleProgressTolerance(double value, double totalDecrease) {
    return LARGE_SCALE_PROGRESS * referenceDecrease(value, totalDecrease);
  }

  /** Returns the total decrease, capped by {@link #MAX_DECREASE_FACTOR}. */
  static double referenceDecrease(double value, double totalDecrease) {
    return Math.min(totalDecrease, MAX_DECREASE_FACTOR * Math.max(1, Math.abs(value)));
  }
}
