package io.optim.core.internal.proof;

import io.optim.core.internal.interval.Interval;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * The Krawczyk operator for the equations g(x) = 0, where g is the gradient and H the Hessian
 * (Krawczyk 1969): K(X) = m − Y g(m) + (I − Y H(X))(X − m). Here m is the midpoint of the box X,
 * and Y is an approximate inverse of the midpoint of H(X).
 *
 * <p>Every stationary point in X also lies in K(X). If K(X) lies in the interior of X, then X
 * contains exactly one stationary point.
 */
public final class KrawczykOperator {
  private KrawczykOperator() {}

  /** Returns K(X) for all the variables, or nothing if the operator does not apply. */
  static Optional<Box> image(IntervalExtension f, Box box) {
    return image(
        box,
        f.over(box, IntervalExtension.Order.HESSIAN),
        f.over(Box.at(box.middle()), IntervalExtension.Order.GRADIENT),
        IntStream.range(0, box.dimension()).toArray());
  }

  /**
   * Returns K(X) for the equations g_i = 0 of the free variables, and leaves the other sides
   * unchanged. Returns nothing if X is unbounded, f is not smooth on X, no variable is free, or the
   * midpoint of the Hessian is singular.
   */
  public static Optional<Box> image(Box box, Jet overBox, Jet atMiddle, int[] free) {
    int n = box.dimension();
    if (!overBox.smooth || overBox.value.isEmpty() || !box.isBounded() || free.length == 0) {
      return Optional.empty();
    }
    Interval[][] h = new Interval[free.length][n];
    double[][] middle = new double[free.length][free.length];
    for (int k = 0; k < free.length; k++) {
      int row = free[k];
      Interval[] entries = h[k];
      Arrays.setAll(entries, j -> overBox.hessian(row, j));
      Arrays.setAll(
          middle[k], j -> entries[free[j]].isBounded() ? entries[free[j]].middle() : Double.NaN);
    }
    double[] m = box.middle();
    return inverse(middle)
        .map(
            y -> {
              Box image = box;
              for (int i = 0; i < free.length; i++) {
                Interval shift = Interval.ZERO;
                for (int k = 0; k < free.length; k++) {
                  shift = shift.minus(atMiddle.gradient(free[k]).times(y[i][k]));
                }
                for (int j = 0; j < n; j++) {
                  Interval entry = free[i] == j ? Interval.ONE : Interval.ZERO;
                  for (int k = 0; k < free.length; k++) {
                    entry = h[k][j].isZero() ? entry : entry.minus(h[k][j].times(y[i][k]));
                  }
                  shift = shift.plus(entry.times(box.side(j).minus(Interval.of(m[j]))));
                }
                image = image.with(free[i], shift.plus(Interval.of(m[free[i]])));
              }
              return image;
            });
  }

  private static Optional<double[][]> inverse(double[][] matrix) {
    return Optional.of(matrix)
        .filter(Vectors::isFinite)
        .map(
            a ->
                new LUDecomposition(new Array2DRowRealMatrix(a, false), Double.MIN_NORMAL)
                    .getSolver())
        .filter(DecompositionSolver::isNonSingular)
        .map(solver -> solver.getInverse().getData())
        .filter(Vectors::isFinite);
  }
}
