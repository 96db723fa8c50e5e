package io.optim.constrained.internal.quadratic;

import io.optim.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The factors that {@link DualActiveSet} updates as constraints enter and leave the active set. The
 * columns q_k of Q satisfy Q'BQ = I. For the matrix N of the active normals, the first rows of Q'N
 * form the upper triangle R and the others are zero, so the last columns of Q span the null space
 * of the active constraints.
 */
final class ActiveSetFactors {
  /** The columns of Q. */
  private final double[][] q;

  /** The columns of R, one for each active constraint. */
  private final List<double[]> r = new ArrayList<>();

  /** Begins with no active constraint. The directions are the columns of U⁻¹, where B = U'U. */
  ActiveSetFactors(double[][] directions) {
    q = directions;
  }

  /** Returns Q'v. */
  double[] transform(double[] v) {
    return Arrays.stream(q).mapToDouble(direction -> Vectors.dot(direction, v)).toArray();
  }

  /** Returns Q'e_j, which is the transformed normal of a bound on variable j. */
  double[] transform(int j) {
    return Arrays.stream(q).mapToDouble(direction -> direction[j]).toArray();
  }

  /**
   * Adds t Σ d_k q_k to p, summed over the null space, so that the active constraints stay as they
   * are.
   */
  void stepInNullSpace(double t, double[] d, double[] p) {
    for (int k = r.size(); k < q.length; k++) {
      Vectors.addScaled(p, t * d[k], q[k], p);
    }
  }

  /**
   * Returns R⁻¹d for a transformed normal d, which gives that normal's coefficient on each active
   * normal.
   */
  double[] backSubstitute(double[] d) {
    double[] x = Arrays.copyOf(d, r.size());
    for (int k = x.length - 1; k >= 0; k--) {
      double[] column = r.get(k);
      x[k] /= column[k];
      for (int i = 0; i < k; i++) {
        x[i] -= x[k] * column[i];
      }
    }
    return x;
  }

  /**
   * Adds Q R⁻ᵀ times the residuals to p. That is the shortest step, in the norm of B, that removes
   * the given residuals of the active constraints.
   */
  void correctResiduals(double[] residuals, double[] p) {
    double[] y = new double[residuals.length];
    for (int k = 0; k < y.length; k++) {
      y[k] = (residuals[k] - Vectors.dot(r.get(k), y, 0, k)) / r.get(k)[k];
      Vectors.addScaled(p, y[k], q[k], p);
    }
  }

  /** Makes a constraint active, given its transformed normal. The array becomes a column of R. */
  void add(double[] d) {
    for (int k = q.length - 1; k > r.size(); k--) {
      rotate(k - 1, d, List.of());
    }
    r.add(d);
  }

  /** Removes the active constraint at the given position, and makes R triangular again. */
  void drop(int position) {
    r.remove(position);
    for (int k = position; k < r.size(); k++) {
      rotate(k, r.get(k), r.subList(k + 1, r.size()));
    }
  }

  /** Applies to q_k and q_(k+1) the Givens rotation that zeroes entry k + 1 of a column of R. */
  private void rotate(int k, double[] column, List<double[]> laterColumns) {
    if (column[k + 1] == 0) {
      return;
    }
    double length = Math.hypot(column[k], column[k + 1]);
    double cos = column[k] / length;
    double sin = column[k + 1] / length;
    column[k] = length;
    column[k + 1] = 0;
    for (double[] other : laterColumns) {
      double upper = other[k];
      other[k] = cos * upper + sin * other[k + 1];
      other[k + 1] = cos * other[k + 1] - sin * upper;
    }
    double[] first = q[k];
    double[] second = q[k + 1];
    for (int j = 0; j < first.length; j++) {
      double upper = first[j];
      first[j] = cos * upper + sin * second[j];
      second[j] = cos * second[j] - sin * upper;
    }
  }
}
