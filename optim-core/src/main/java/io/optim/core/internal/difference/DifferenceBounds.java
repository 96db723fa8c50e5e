package io.optim.core.internal.difference;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The bounds on each variable, within which the points of a finite difference must lie. */
record DifferenceBounds(IntToDoubleFunction lower, IntToDoubleFunction upper) {
  /** Returns the distance from x[i] up to its upper bound. */
  double above(double[] x, int i) {
    return upper.applyAsDouble(i) - x[i];
  }

  /** Returns the distance from x[i] down to its lower bound. */
  double below(double[] x, int i) {
    return x[i] - lower.applyAsDouble(i);
  }

  /** Returns the indices of the variables whose bounds are not equal. */
  int[] movable(int n) {
    return IntStream.range(0, n)
        .filter(i -> lower.applyAsDouble(i) < upper.applyAsDouble(i))
        .toArray();
  }

  /** Returns the value of variable i within its bounds that is nearest to the given coordinate. */
  double inside(int i, double coordinate) {
    return Math.max(lower.applyAsDouble(i), Math.min(upper.applyAsDouble(i), coordinate));
  }

  /**
   * Returns the first ({@code which} = 0) or second coordinate of a second-order difference. They
   * are x[i] ± h or, near a bound, two points on the same side of x[i].
   */
  double stencilCoordinate(double[] x, int i, double h, int which) {
    if (above(x, i) >= h && below(x, i) >= h) {
      return inside(i, which == 0 ? x[i] + h : x[i] - h);
    }
    double far = forwardCoordinate(x, i, 2 * h);
    return which == 0 ? (x[i] + far) / 2 : far;
  }

  /**
   * Returns x[i] + h if that is within the bounds, and otherwise a coordinate up to |h| away
   * towards the more distant bound.
   */
  double forwardCoordinate(double[] x, int i, double h) {
    double moved = x[i] + h;
    return inside(i, moved) == moved
        ? moved
        : inside(i, above(x, i) >= below(x, i) ? x[i] + Math.abs(h) : x[i] - Math.abs(h));
  }
}
