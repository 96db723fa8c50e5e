package io.optim.core.internal.difference;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Where the points of a finite difference may lie: within these bounds on each variable. */
record DifferenceBounds(IntToDoubleFunction lower, IntToDoubleFunction upper) {
  double above(double[] x, int i) {
    return upper.applyAsDouble(i) - x[i];
  }

  double below(double[] x, int i) {
    return x[i] - lower.applyAsDouble(i);
  }

  /** The indices of the variables that are not fixed. */
  int[] movable(int n) {
    return IntStream.range(0, n)
        .filter(i -> lower.applyAsDouble(i) < upper.applyAsDouble(i))
        .toArray();
  }

  /** The coordinate nearest to the given one that the bounds allow. */
  double inside(int i, double coordinate) {
    return Math.max(lower.applyAsDouble(i), Math.min(upper.applyAsDouble(i), coordinate));
  }

  /** Coordinate 0 or 1 of a second-order difference: x[i] ± h or, near a bound, on one side. */
  double stencilCoordinate(double[] x, int i, double h, int which) {
    if (above(x, i) >= h && below(x, i) >= h) {
      return inside(i, which == 0 ? x[i] + h : x[i] - h);
    }
    double far = forwardCoordinate(x, i, 2 * h);
    return which == 0 ? (x[i] + far) / 2 : far;
  }

  /** x[i] + h if that is allowed, otherwise a step of up to |h| towards the roomier side. */
  double forwardCoordinate(double[] x, int i, double h) {
    double moved = x[i] + h;
    return inside(i, moved) == moved
        ? moved
        : inside(i, above(x, i) >= below(x, i) ? x[i] + Math.abs(h) : x[i] - Math.abs(h));
  }
}
