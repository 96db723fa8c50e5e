package io.optim.core.internal.convergence;

import io.optim.core.Evaluator;
import io.optim.core.internal.linear.Vectors;

/** How large each variable is, so that steps can be judged whatever its units. */
public final class VariableScaling {
  /** A variable this far below its scale has the resolution of zero. */
  private static final double ZERO_FRACTION = 1e-6;

  private VariableScaling() {}

  /** |x_i|, but at least its scale. */
  public static double of(Evaluator f, double[] x, int i) {
    return Vectors.magnitude(x[i], f.scale(i));
  }

  /** |x_i|, unless that is as good as zero. */
  static double resolution(Evaluator f, double[] x, int i) {
    return Vectors.magnitude(x[i], ZERO_FRACTION * f.scale(i));
  }

  /** max |d_i| / size_i. */
  public static double length(Evaluator f, double[] x, double[] d) {
    double longest = 0;
    for (int i = 0; i < d.length; i++) {
      longest = Math.max(longest, Math.abs(d[i]) / of(f, x, i));
    }
    return longest;
  }

  /** max |d_i| / |x_i|, which tells whether d changes any digit of x. */
  public static double fineLength(Evaluator f, double[] x, double[] d) {
    double longest = 0;
    for (int i = 0; i < d.length; i++) {
      longest = Math.max(longest, Math.abs(d[i]) / resolution(f, x, i));
    }
    return longest;
  }

  /** Whether no variable differs by more than this part of its size. Usually one settles it. */
  static boolean areClose(Evaluator f, double[] x, double[] other, double fraction) {
    for (int i = 0; i < x.length; i++) {
      if (!(Math.abs(x[i] - other[i]) <= fraction * of(f, x, i))) {
        return false;
      }
    }
    return true;
  }
}
