package io.optim.constrained.internal.quadratic;

import io.optim.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The factors that the dual method keeps: directions q_k with q_k'Bq_l = δ_kl, of which the first
 * meet the active normals N in a triangle, Q'N = R, and the others not at all.
 */
final class ActiveSetFactors {
  private final double[][] q;

  /** By columns. */
  private final List<double[]> r = new ArrayList<>();

  /** Takes the rows of U⁻ᵀ, where B = U'U. */
  ActiveSetFactors(double[][] directions) {
    q = directions;
  }

  /** Q'v. */
  double[] transform(double[] v) {
    return Arrays.stream(q).mapToDouble(direction -> Vectors.dot(direction, v)).toArray();
  }

  /** Q' e_j. */
  double[] transform(int j) {
    return Arrays.stream(q).mapToDouble(direction -> direction[j]).toArray();
  }

  /** Adds t Σ d_k q_k over the directions that leave the active limits as they are. */
  void stepInNullSpace(double t, double[] d, double[] p) {
    for (int k = r.size(); k < q.length; k++) {
      Vectors.addScaled(p, t * d[k], q[k], p);
    }
  }

  /** R⁻¹ d: how much of each active normal there is in the one with these shares. */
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

  /** Moves p by Q R⁻ᵀ gaps, which closes the given gaps to the active limits at the least cost. */
  void correctResiduals(double[] residuals, double[] p) {
    double[] y = new double[residuals.length];
    for (int k = 0; k < y.length; k++) {
      y[k] = (residuals[k] - Vectors.dot(r.get(k), y, 0, k)) / r.get(k)[k];
      Vectors.addScaled(p, y[k], q[k], p);
    }
  }

  /** Adds the normal with these shares, and keeps the array. */
  void add(double[] d) {
    for (int k = q.length - 1; k > r.size(); k--) {
      rotate(k - 1, d, List.of());
    }
    r.add(d);
  }

  void drop(int position) {
    r.remove(position);
    for (int k = position; k < r.size(); k++) {
      rotate(k, r.get(k), r.subList(k + 1, r.size()));
    }
  }

  /** The Givens rotation of directions k and k + 1 that makes entry k + 1 of a column zero. */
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
