package io.optim.core.internal.convergence;

import io.optim.core.Evaluator;
import io.optim.core.internal.linear.Vectors;

/** Measures steps against the sizes of the variables, so that their units do not matter. */
public final class VariableScaling {
  /** A variable below this fraction of its scale counts as zero, and is resolved no more finely. */
  private static final double ZERO_FRACTION = 1e-6;

  private VariableScaling() {}

  /** Returns the size of variable i, max(|x_i|, scale_i). */
  public static double of(Evaluator f, double[] x, int i) {
    return Vectors.magnitude(x[i], f.scale(i));
  }

  /** Returns |x_i|, or a small fraction of the scale if x_i counts as zero. */
  static double resolution(Evaluator f, double[] x, int i) {
    return Vectors.magnitude(x[i], ZERO_FRACTION * f.scale(i));
  }

  /** Returns the relative length of a step, max |d_i| / size_i. */
  public static double length(Evaluator f, double[] x, double[] d) {
    double longest = 0;
    for (int i = 0; i < d.length; i++) {
      longest = Math.max(longest, Math.abs(d[i]) / of(f, x, i));
    }
    return longest;
  }

  /**
   * Returns max |d_i| / |x_i|, with |x_i| kept away from zero. It tells which digits of x the step
   * changes.
   */
  public static double fineLength(Evaluator f, double[] x, double[] d) {
    double longest = 0;
    for (int i = 0; i < d.length; i++) {
      longest = Math.max(longest, Math.abs(d[i]) / resolution(f, x, i));
    }
    return longest;
  }

  /**
   * Returns whether no variable differs by more than the given fraction of its size. It stops at
   * the first that does, so it is usually cheap.
   */
  static boolean areClose(Evaluator f, double[] x, double[] other, double fraction) {
    for (int i = 0; i < x.length; i++) {
      if (!(Math.abs(x[i] - other[i]) <= fraction * of(f, x, i))) {
        return false;
      }
    }
    return true;
  }
}
