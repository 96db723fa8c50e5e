package io.optim.core.internal.proof;

import io.optim.core.internal.interval.Interval;
import io.optim.core.internal.interval.IntervalMath;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * Determines the inertia of a Hessian, which is the number of its eigenvalues of each sign. By
 * Sylvester's law of inertia a congruence V'HV does not change it, so the matrix may be scaled and
 * nearly diagonalised first.
 */
public final class Inertia {
  /**
   * Each sweep about halves the logarithm of the imbalance, so this many suffice for any doubles.
   */
  private static final int EQUILIBRATION_SWEEPS = 40;

  private Inertia() {}

  /**
   * Returns scale factors for the rows and columns of a symmetric matrix that bring the largest
   * entry of each row near 1 (Ruiz 2001).
   */
  public static double[] equilibrate(double[][] matrix) {
    double[] scale = Vectors.filled(matrix.length, 1);
    for (int sweep = 0; sweep < EQUILIBRATION_SWEEPS; sweep++) {
      double[] before = scale.clone();
      Arrays.setAll(
          scale,
          i -> {
            double largest = before[i] * Vectors.maxAbs(Vectors.product(matrix[i], before));
            return largest > 0 && Double.isFinite(largest)
                ? before[i] / Math.sqrt(largest)
                : before[i];
          });
    }
    return scale;
  }

  /**
   * Returns the number of eigenvalues of the Hessian that are positive throughout a box, if it can
   * be proved that all the others are negative there.
   */
  public static OptionalInt provedPositiveCount(IntervalExtension f, Box box) {
    int n = box.dimension();
    Jet jet = f.over(box, IntervalExtension.Order.HESSIAN);
    double[][] middle = new double[n][];
    Arrays.setAll(
        middle, i -> IntStream.range(0, n).mapToDouble(j -> jet.hessian(i, j).middle()).toArray());
    if (!jet.smooth || !Vectors.isFinite(middle)) {
      return OptionalInt.empty();
    }
    double[] scale = equilibrate(middle);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        middle[i][j] *= scale[i] * scale[j];
        middle[j][i] = middle[i][j];
      }
    }
    double[][] v =
        Arrays.stream(eigenvectors(middle))
            .map(vector -> Vectors.product(vector, scale))
            .toArray(double[][]::new);
    // V'HV is nearly diagonal. If no Gershgorin disc contains 0, its diagonal has the signs of the
    // eigenvalues.
    int positives = 0;
    for (int i = 0; i < n; i++) {
      Interval[] hv = new Interval[n];
      double[] basisVector = v[i];
      Arrays.setAll(hv, k -> dot(j -> jet.hessian(k, j), basisVector));
      Interval disc = dot(k -> hv[k], basisVector);
      for (int j = 0; j < n; j++) {
        disc = j == i ? disc : disc.plus(dot(k -> hv[k], v[j]).times(IntervalMath.UNIT));
      }
      if (disc.contains(0)) {
        return OptionalInt.empty();
      }
      positives += disc.lo() > 0 ? 1 : 0;
    }
    return OptionalInt.of(positives);
  }

  /**
   * Returns approximate eigenvectors of a finite symmetric matrix, as rows. The shared {@code
   * SymmetricEigen} shifts the matrix by the identity or uses Jacobi rotations, so its vectors
   * differ in their last bits, which can decide whether a borderline proof succeeds. Any basis
   * keeps the proof sound, so the identity serves if the iteration does not converge.
   */
  private static double[][] eigenvectors(double[][] matrix) {
    try {
      return new EigenDecomposition(new Array2DRowRealMatrix(matrix)).getVT().getData();
    } catch (MaxCountExceededException noConvergence) {
      return MatrixUtils.createRealIdentityMatrix(matrix.length).getData();
    }
  }

  private static Interval dot(IntFunction<Interval> a, double[] b) {
    return IntStream.range(0, b.length)
        .mapToObj(j -> a.apply(j).times(b[j]))
        .reduce(Interval.ZERO, Interval::plus);
  }
}
