package io.optim.core.stationary;

import io.optim.core.formula.internal.Tape;
import io.optim.core.internal.interval.Interval;
import io.optim.core.internal.linear.Vectors;
import java.util.Optional;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * K(X) = m − Y g(m) + (I − Y H(X))(X − m), with m the middle of X and Y ≈ H(m)⁻¹ (Krawczyk 1969).
 * Every stationary point in X is in K(X); and if K(X) lies strictly inside X, there is exactly one.
 */
final class Krawczyk {
  private Krawczyk() {}

  /** K(X), unless the formula is not smooth on X or the middle of its Hessian is singular. */
  static Optional<Box> image(Tape tape, Box box, Jet over) {
    int n = box.dimension();
    double[][] middleHessian = new double[n][n];
    for (int i = 0; i < n && over.smooth; i++) {
      for (int j = 0; j < n; j++) {
        middleHessian[i][j] =
            over.hessian(i, j).isBounded() ? over.hessian(i, j).middle() : Double.NaN;
      }
    }
    if (!over.smooth || over.value.isEmpty() || !Vectors.isFinite(middleHessian)) {
      return Optional.empty();
    }
    DecompositionSolver solver =
        new LUDecomposition(new Array2DRowRealMatrix(middleHessian, false), Double.MIN_NORMAL)
            .getSolver();
    double[][] y =
        solver.isNonSingular() ? solver.getInverse().getData() : new double[][] {{Double.NaN}};
    if (!Vectors.isFinite(y)) {
      return Optional.empty();
    }
    double[] m = box.middle();
    Interval[] g = Jet.of(tape, Box.at(m), false).gradient;
    return Optional.of(
        Box.of(
            n,
            i -> {
              Interval shift = Interval.ZERO;
              for (int j = 0; j < n; j++) {
                Interval entry = i == j ? Interval.ONE : Interval.ZERO;
                for (int k = 0; k < n; k++) {
                  entry = entry.minus(over.hessian(k, j).times(y[i][k]));
                }
                shift =
                    shift
                        .minus(g[j].times(y[i][j]))
                        .plus(entry.times(box.side(j).minus(Interval.of(m[j]))));
              }
              return shift.plus(Interval.of(m[i]));
            }));
  }

  static Optional<Box> image(Tape tape, Box box) {
    return image(tape, box, Jet.of(tape, box, true));
  }
}
