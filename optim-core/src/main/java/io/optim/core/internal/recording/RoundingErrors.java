package io.optim.core.internal.recording;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/**
 * Estimates how far rounding can move each component of a function F at one point x, from how much
 * F changes between x and x ± h s∘u. Here s holds the variables' sizes, and the |u_j| are seeded
 * numbers between ½ and 1. Values at other recorded points play no part.
 */
final class RoundingErrors {
  /** One direction may happen to leave F unchanged, but hardly this many. */
  private static final int DIRECTIONS = 4;

  /** The relative change of x and of F that another order of operations amounts to. */
  private static final double BACKWARD_ERROR = 32 * Math.ulp(1.0);

  /** Another form of F may have terms thousands of times its own, and so this relative error. */
  private static final double REWRITING_ERROR = 1e-12;

  /** Expanded, (x − 1)⁸ has terms of 2⁸ at 1 and changes by 2⁻⁸ over half a unit: this is 2¹⁶ ε. */
  private static final double EXPANSION_ERROR = 0x1p16 * Math.ulp(1.0);

  private final UnaryOperator<double[]> f;
  private final double[] x;
  private final double[] atX;

  /** Takes F, which must not change its argument, and its value at x. */
  RoundingErrors(UnaryOperator<double[]> f, double[] x, double[] atX) {
    this.f = f;
    this.x = x;
    this.atX = atX;
  }

  /**
   * Returns whether the given numbers are as good as F(x): each differs from it by no more than the
   * last bits of x or of F account for. A jump on one side of x accounts for nothing.
   */
  boolean isBackwardStable(double[] given) {
    double[] errors = new double[atX.length];
    Arrays.setAll(errors, i -> BACKWARD_ERROR * Math.abs(atX[i]));
    for (int k = 0; k < DIRECTIONS && !allWithin(given, errors); k++) {
      double[] ahead = change(k, BACKWARD_ERROR, x);
      double[] behind = change(k, -BACKWARD_ERROR, x);
      Arrays.setAll(errors, i -> errors[i] + finiteOrZero(Math.min(ahead[i], behind[i])));
    }
    return allWithin(given, errors);
  }

  private boolean allWithin(double[] given, double[] errors) {
    for (int i = 0; i < atX.length; i++) {
      if (Double.compare(given[i], atX[i]) != 0
          && !(Double.isFinite(atX[i]) && Math.abs(given[i] - atX[i]) <= errors[i])) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns the error that each component may have if F is written in another form. Short steps
   * show the terms of first order, and the jump of a derivative at a kink. Steps of the variables'
   * own sizes show the terms of an expanded polynomial, as those of (x − 1)⁴ at 1; the least such
   * change counts, since an exponential outgrows all its terms on one side.
   */
  double[] ofAnotherForm(double[] sizes) {
    double[] near = new double[atX.length];
    double[] far = new double[atX.length];
    Arrays.fill(far, Double.POSITIVE_INFINITY);
    for (int k = 0; k < DIRECTIONS; k++) {
      for (int sign : new int[] {1, -1}) {
        double[] small = change(k, sign * REWRITING_ERROR, sizes);
        double[] large = change(k, sign, sizes);
        Arrays.setAll(near, i -> Math.max(near[i], finiteOrZero(small[i])));
        Arrays.setAll(far, i -> large[i] < far[i] ? large[i] : far[i]);
      }
    }
    Arrays.setAll(
        near,
        i ->
            2 * near[i]
                + REWRITING_ERROR * Math.abs(atX[i])
                + EXPANSION_ERROR * finiteOrZero(far[i]));
    return near;
  }

  /** Returns |F(x + h s∘u) − F(x)| for direction k. */
  private double[] change(int k, double h, double[] sizes) {
    SplittableRandom random = new SplittableRandom(k);
    double[] moved = new double[x.length];
    Arrays.setAll(
        moved,
        j -> x[j] + h * sizes[j] * random.nextDouble(0.5, 1) * (random.nextBoolean() ? 1 : -1));
    double[] change = f.apply(moved);
    Arrays.setAll(change, i -> Math.abs(change[i] - atX[i]));
    return change;
  }

  private static double finiteOrZero(double number) {
    return Double.isFinite(number) ? number : 0;
  }
}
