package io.optim.core.internal.convergence;

import io.optim.core.Evaluator;
import io.optim.core.Point;

/**
 * When what is left to do is negligible. A gain is the decrease that a model expects of a step. It
 * is measured against the fall of f since the start, so that neither scale nor offset matters.
 */
public final class Tolerances {
  /** A step, as a part of each variable: a third of the 1e-6 promised, as a model has errors. */
  public static final double STEP = 3e-7;

  /** A step that is longer than this part of the variables' sizes is going somewhere. */
  static final double SHORT_STEP = 1e-4;

  /** Up to this many variables, one far below its scale is still resolved to its own digits. */
  static final int MAX_SMALL_DIMENSION = 40;

  /** The gain of a negligible step. It locates a narrow well far from zero, which STEP cannot. */
  private static final double RELATIVE_REDUCTION = 1e-12;

  /** A gain below the rounding of the fall itself is not worth having, however long its step. */
  private static final double NEGLIGIBLE_REDUCTION = 1e-16;

  /**
   * While f still loses this part of itself it may be on its way to zero: it gets nine more digits.
   */
  private static final double FRACTION_OF_VALUE = 0.1;

  private static final double ZERO_MINIMUM_FACTOR = 1e-9;

  /**
   * With many variables, what the last part of a run may gain. About a hundredth of that is then
   * left at a regular minimum.
   */
  private static final double LARGE_SCALE_PROGRESS = 1e-7;

  /** A far start makes any gain look small, so a fall counts up to this multiple of max(1, |f|). */
  private static final double MAX_DECREASE_FACTOR = 100;

  private Tolerances() {}

  /** Whether both the step from a point and its gain are negligible. */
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
    return reduction <= RELATIVE_REDUCTION * referenceDecrease(at.value(), totalDecrease);
  }

  /** A gain that is as good as none, even for a function that nears zero. */
  static double vanishingReduction(double value, double totalDecrease) {
    return ZERO_MINIMUM_FACTOR * negligibleReduction(value, totalDecrease);
  }

  /** A gain that is small beside f itself, or so small that f is as good as zero. */
  static double smallBesideValue(double value, double totalDecrease) {
    return Math.max(vanishingReduction(value, totalDecrease), FRACTION_OF_VALUE * Math.abs(value));
  }

  static double negligibleReduction(double value, double totalDecrease) {
    return NEGLIGIBLE_REDUCTION * referenceDecrease(value, totalDecrease);
  }

  /** What the last part of a run may gain, for the run to end on its pace. */
  static double progressTolerance(double value, double totalDecrease) {
    return Math.min(
        negligibleReduction(value, totalDecrease), smallBesideValue(value, totalDecrease));
  }

  static double largeScaleProgressTolerance(double value, double totalDecrease) {
    return LARGE_SCALE_PROGRESS * referenceDecrease(value, totalDecrease);
  }

  static double referenceDecrease(double value, double totalDecrease) {
    return Math.min(totalDecrease, MAX_DECREASE_FACTOR * Math.max(1, Math.abs(value)));
  }
}
