package io.optim.core.internal.convergence;

import io.optim.core.Evaluator;
import io.optim.core.internal.linear.Vectors;
import java.util.SplittableRandom;

/** How large each variable is, so that steps can be judged whatever its units. */
public final class Sizes {
  /** Beyond this many variables, one near zero is measured against its typical size. */
  private static final int FEW = 40;

  private Sizes() {}

  /** |x_i|, but at least its typical size: the scale on which to explore. */
  static double coarse(Evaluator f, double[] x, int i) {
    return Math.max(Math.abs(x[i]), Vectors.typicalSize(f.start(i)));
  }

  /** |x_i|, down to a millionth of its typical size: the scale on which to converge. */
  static double fine(Evaluator f, double[] x, int i) {
    return Math.max(Math.abs(x[i]), 1e-6 * Vectors.typicalSize(f.start(i)));
  }

  /** The size against which a change in variable i counts as small. */
  static double forTolerance(Evaluator f, double[] x, int i) {
    return x.length <= FEW ? fine(f, x, i) : coarse(f, x, i);
  }

  /** max |d_i| / fine size. */
  public static double relativeLength(Evaluator f, double[] x, double[] d) {
    double longest = 0;
    for (int i = 0; i < d.length; i++) {
      longest = Math.max(longest, Math.abs(d[i]) / fine(f, x, i));
    }
    return longest;
  }

  /** max |d_i| / coarse size. */
  public static double coarseLength(Evaluator f, double[] x, double[] d) {
    double longest = 0;
    for (int i = 0; i < d.length; i++) {
      longest = Math.max(longest, Math.abs(d[i]) / coarse(f, x, i));
    }
    return longest;
  }

  /** Whether t d changes no variable by more than the tolerance. Usually one entry settles it. */
  public static boolean isSmall(Evaluator f, double[] x, double t, double[] d, double tolerance) {
    for (int i = 0; i < d.length; i++) {
      if (!(Math.abs(t * d[i]) <= tolerance * forTolerance(f, x, i))) {
        return false;
      }
    }
    return true;
  }

  /** Entry i of a fixed sequence in ±[0.5, 1] that shares no symmetry with any problem. */
  static double irregular(long i) {
    double u = new SplittableRandom(i).nextDouble(-0.5, 0.5);
    return u + Math.copySign(0.5, u);
  }
}
