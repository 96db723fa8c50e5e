package io.optim.core.internal.linear;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Vector arithmetic on plain arrays. An element-wise operation may write into one of its inputs.
 */
public final class Vectors {
  /** The machine epsilon ε, which is the gap between 1 and the next double. */
  public static final double EPSILON = Math.ulp(1.0);

  /**
   * The length from which a dot product is split into four sums: two passes of the unrolled loop.
   */
  private static final int MIN_UNROLLED_LENGTH = 8;

  /**
   * A sum of squares between these limits has lost no digit to underflow, and has not overflowed.
   */
  private static final double MIN_SAFE_SQUARES = 1e-280;

  private static final double MAX_SAFE_SQUARES = 1e280;

  private Vectors() {}

  /** Returns a'b. */
  public static double dot(double[] a, double[] b) {
    // With two entries, setting up a loop costs more than the arithmetic.
    return a.length == 2 ? a[0] * b[0] + a[1] * b[1] : dot(a, b, 0, a.length);
  }

  /** Returns a'b over the indices [from, to). */
  public static double dot(double[] a, double[] b, int from, int to) {
    if (to - from >= MIN_UNROLLED_LENGTH) {
      return longDot(a, b, from, to);
    }
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /**
   * Returns a'b from four independent sums, because the JIT compiler may not reorder a single sum.
   */
  private static double longDot(double[] a, double[] b, int from, int to) {
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      sum0 += a[i] * b[i];
      sum1 += a[i + 1] * b[i + 1];
      sum2 += a[i + 2] * b[i + 2];
      sum3 += a[i + 3] * b[i + 3];
    }
    for (; i < to; i++) {
      sum0 += a[i] * b[i];
    }
    return (sum0 + sum1) + (sum2 + sum3);
  }

  /** Returns Σ w_i v_i² over the indices [from, to), from four independent sums. */
  public static double weightedSquares(double[] w, double[] v, int from, int to) {
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      sum0 += v[i] * w[i] * v[i];
      sum1 += v[i + 1] * w[i + 1] * v[i + 1];
      sum2 += v[i + 2] * w[i + 2] * v[i + 2];
      sum3 += v[i + 3] * w[i + 3] * v[i + 3];
    }
    for (; i < to; i++) {
      sum0 += v[i] * w[i] * v[i];
    }
    return (sum0 + sum1) + (sum2 + sum3);
  }

  /** Returns Σ |a_i b_i|, the size of the terms of a'b, which sets its rounding error. */
  public static double absoluteDot(double[] a, double[] b) {
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i < a.length - 1; i += 2) {
      even += Math.abs(a[i] * b[i]);
      odd += Math.abs(a[i + 1] * b[i + 1]);
    }
    return even + odd + (i < a.length ? Math.abs(a[i] * b[i]) : 0);
  }

  /** Returns the Euclidean norm, even if the squares of the entries overflow or underflow. */
  public static double norm(double[] a) {
    double squares = dot(a, a);
    if (squares > MIN_SAFE_SQUARES && squares < MAX_SAFE_SQUARES) {
      return Math.sqrt(squares);
    }
    double largest = maxAbs(a);
    if (largest == 0 || !Double.isFinite(largest)) {
      return largest;
    }
    double sum = 0;
    for (double entry : a) {
      sum += (entry / largest) * (entry / largest);
    }
    return largest * Math.sqrt(sum);
  }

  /** Returns the Euclidean distance ‖a − b‖. */
  public static double distance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return Math.sqrt(sum);
  }

  /** Returns the largest magnitude of an entry, or NaN if an entry is NaN. */
  public static double maxAbs(double[] a) {
    double largest = 0;
    for (double entry : a) {
      largest = Math.max(largest, Math.abs(entry));
    }
    return largest;
  }

  /**
   * Returns the larger of {@code floor} and max |v_i| / sizes_i over the indices [from, to), or NaN
   * if an entry is NaN. To save time, it divides only when it finds a new maximum.
   */
  public static double maxRatio(double[] v, double[] sizes, double floor, int from, int to) {
    double greatest = floor;
    for (int i = from; i < to; i++) {
      if (!(Math.abs(v[i]) <= greatest * sizes[i])) {
        greatest = Math.max(greatest, Math.abs(v[i]) / sizes[i]);
      }
    }
    return greatest;
  }

  /** Returns whether no entry is NaN or infinite. */
  public static boolean isFinite(double[] a) {
    for (double entry : a) {
      if (!Double.isFinite(entry)) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether no entry of the matrix is NaN or infinite. */
  public static boolean isFinite(double[][] matrix) {
    for (double[] row : matrix) {
      if (!isFinite(row)) {
        return false;
      }
    }
    return true;
  }

  /** Writes c a into {@code out}. */
  public static void scale(double c, double[] a, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = c * a[i];
    }
  }

  /** Writes c a into {@code out} over the indices [from, to). */
  public static void scale(double c, double[] a, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = c * a[i];
    }
  }

  /** Writes a + c b into {@code out}. */
  public static void addScaled(double[] a, double c, double[] b, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] + c * b[i];
    }
  }

  /** Writes a + c b into {@code out} over the indices [from, to). */
  public static void addScaled(double[] a, double c, double[] b, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = a[i] + c * b[i];
    }
  }

  /** Returns a − b. */
  public static double[] difference(double[] a, double[] b) {
    double[] out = new double[a.length];
    addScaled(a, -1, b, out);
    return out;
  }

  /** Returns the element-wise product a_i b_i. */
  public static double[] product(double[] a, double[] b) {
    double[] out = new double[a.length];
    Arrays.setAll(out, i -> a[i] * b[i]);
    return out;
  }

  /** Returns the element-wise quotient a_i / b_i. */
  public static double[] quotient(double[] a, double[] b) {
    double[] out = new double[a.length];
    Arrays.setAll(out, i -> a[i] / b[i]);
    return out;
  }

  /** Returns the entries at the given indices. */
  public static double[] pick(double[] a, int[] indices) {
    double[] out = new double[indices.length];
    Arrays.setAll(out, k -> a[indices[k]]);
    return out;
  }

  /** Returns Av for a matrix that is stored by rows. */
  public static double[] times(double[][] a, double[] v) {
    double[] out = new double[a.length];
    Arrays.setAll(out, i -> dot(a[i], v));
    return out;
  }

  /** Adds c vv' to a matrix. */
  public static void addOuter(double c, double[] v, double[][] sum) {
    for (int i = 0; i < v.length; i++) {
      if (v[i] != 0) {
        addScaled(sum[i], c * v[i], v, sum[i]);
      }
    }
  }

  /** Returns a vector of n equal entries. */
  public static double[] filled(int n, double value) {
    double[] vector = new double[n];
    Arrays.fill(vector, value);
    return vector;
  }

  /** Returns a deep copy of a matrix. */
  public static double[][] copy(double[][] matrix) {
    double[][] copy = new double[matrix.length][];
    Arrays.setAll(copy, i -> matrix[i].clone());
    return copy;
  }

  /**
   * Returns entry i of a fixed pseudorandom sequence with magnitudes from 0.5 to 1 and either sign.
   * A direction made from it is reproducible, and is unlikely to share a symmetry with a problem.
   */
  public static double irregular(long i) {
    double u = new SplittableRandom(i).nextDouble(-0.5, 0.5);
    return u + Math.copySign(0.5, u);
  }

  /** Returns max(|x|, scale), the size by which a change in a variable is measured. */
  public static double magnitude(double x, double scale) {
    return Math.max(Math.abs(x), scale);
  }

  /**
   * Returns the size that a variable is taken to have near zero: the magnitude of its start but at
   * most 1, or 1 if it starts at zero.
   */
  public static double typicalSize(double start) {
    return start == 0 ? 1 : Math.min(1, Math.abs(start));
  }
}
