package io.optim.leastsquares.internal.model;

/**
 * Elementwise arithmetic on the first n entries of arrays. The loops are kept simple enough for the
 * JIT compiler to vectorise.
 */
final class BlockArithmetic {
  private BlockArithmetic() {}

  /** Writes a + c b. */
  static void add(double[] a, double c, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] + c * b[i];
    }
  }

  static void scale(double c, double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = c * a[i];
    }
  }

  static void multiply(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] * b[i];
    }
  }

  static void divide(double[] a, double[] b, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] / b[i];
    }
  }

  static void exp(double[] a, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.exp(a[i]);
    }
  }

  /** Writes a^k for k ≥ 1, by repeated multiplication. */
  static void power(double[] a, int k, double[] out, int n) {
    System.arraycopy(a, 0, out, 0, n);
    for (int done = 1; done < k; done++) {
      multiply(out, a, out, n);
    }
  }
}
