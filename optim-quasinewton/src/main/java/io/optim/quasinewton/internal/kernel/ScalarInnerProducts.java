package io.optim.quasinewton.internal.kernel;

/**
 * Computes the inner products in plain Java. Its twelve independent sums hide the latency of
 * addition, and still fit in the registers.
 */
final class ScalarInnerProducts implements InnerProducts {
  @Override
  public void sum(
      double[] a, double[] b, double[] c, double[] v, int from, int to, double[] lanes, int at) {
    double a0 = 0;
    double a1 = 0;
    double a2 = 0;
    double a3 = 0;
    double b0 = 0;
    double b1 = 0;
    double b2 = 0;
    double b3 = 0;
    double c0 = 0;
    double c1 = 0;
    double c2 = 0;
    double c3 = 0;
    for (int j = from; j < to - 3; j += LANES) {
      a0 += a[j] * v[j];
      b0 += b[j] * v[j];
      c0 += c[j] * v[j];
      a1 += a[j + 1] * v[j + 1];
      b1 += b[j + 1] * v[j + 1];
      c1 += c[j + 1] * v[j + 1];
      a2 += a[j + 2] * v[j + 2];
      b2 += b[j + 2] * v[j + 2];
      c2 += c[j + 2] * v[j + 2];
      a3 += a[j + 3] * v[j + 3];
      b3 += b[j + 3] * v[j + 3];
      c3 += c[j + 3] * v[j + 3];
    }
    put(a0, a1, a2, a3, lanes, at);
    put(b0, b1, b2, b3, lanes, at + LANES);
    put(c0, c1, c2, c3, lanes, at + 2 * LANES);
  }

  private static void put(double p, double q, double r, double s, double[] lanes, int at) {
    lanes[at] = p;
    lanes[at + 1] = q;
    lanes[at + 2] = r;
    lanes[at + 3] = s;
  }
}
