package io.optim.quasinewton.internal.kernel;

import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A correction H+ = H + Σ c u v' whose terms have at most two different right factors v. Terms that
 * share a right factor are merged, so that one pass over H applies them all as H + l1 r1' + l2 r2'.
 */
public final class LowRankUpdate {
  final double[] left1;
  final double[] right1;
  final double[] left2;
  final double[] right2;

  private double @Nullable [] source1;
  private double @Nullable [] source2;

  LowRankUpdate(int n) {
    left1 = new double[n];
    right1 = new double[n];
    left2 = new double[n];
    right2 = new double[n];
  }

  /** Adds the term c u v'. Two right factors count as equal only if they are the same array. */
  public LowRankUpdate add(double c, double[] u, double[] v) {
    if (v == source1) {
      Vectors.addScaled(left1, c, u, left1);
    } else if (v == source2) {
      Vectors.addScaled(left2, c, u, left2);
    } else if (source1 == null) {
      source1 = v;
      begin(c, u, v, left1, right1);
    } else if (source2 == null) {
      source2 = v;
      begin(c, u, v, left2, right2);
    } else {
      throw new IllegalStateException("a correction has at most two right factors");
    }
    return this;
  }

  /** Replaces {@code product}, which holds Hv, by H+v in O(n) operations. */
  public void updateProduct(double[] v, double[] product) {
    if (isEmpty()) {
      return;
    }
    zeroUnusedTerm();
    double along1 = Vectors.dot(right1, v);
    double along2 = Vectors.dot(right2, v);
    for (int i = 0; i < v.length; i++) {
      product[i] += along1 * left1[i] + along2 * left2[i];
    }
  }

  boolean isEmpty() {
    return source1 == null;
  }

  /** Sets the second term to zero if the correction has only one. */
  void zeroUnusedTerm() {
    if (source2 == null) {
      Arrays.fill(left2, 0);
      Arrays.fill(right2, 0);
    }
  }

  double entry(int i, int j) {
    return left1[i] * right1[j] + left2[i] * right2[j];
  }

  /** Adds the correction to the first {@code length} entries of row i of H, in place. */
  void applyToRow(int i, double[] row, int length) {

    double a = left1[i];
    double b = left2[i];
    double[] u = right1;
    double[] v = right2;
    for (int j = 0; j < length; j++) {
      row[j] += a * u[j] + b * v[j];
    }
  }

  void clear() {
    source1 = null;
    source2 = null;
  }

  private static void begin(double c, double[] u, double[] v, double[] left, double[] right) {
    for (int i = 0; i < left.length; i++) {
      left[i] = c * u[i];
      right[i] = v[i];
    }
  }
}
