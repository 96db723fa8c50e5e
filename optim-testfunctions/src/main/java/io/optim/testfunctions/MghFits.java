package io.optim.testfunctions;

import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;

import java.util.regex.Pattern;

/**
 * The residuals of the Moré–Garbow–Hillstrom problems that fit a model to data. The paper's x1 is
 * x[0] here.
 */
final class MghFits {
  private static final double[] BARD =
      numbers("0.14 0.18 0.22 0.25 0.29 0.32 0.35 0.39 0.37 0.58 0.73 0.96 1.34 2.1 4.39");
  private static final double[] GAUSSIAN =
      numbers(
          "0.0009 0.0044 0.0175 0.054 0.1295 0.242 0.3521 0.3989 0.3521 0.242 0.1295 0.054 0.0175"
              + " 0.0044 0.0009");
  private static final double[] MEYER =
      numbers(
          "34780 28610 23650 19630 16370 13720 11540 9744 8261 7030 6005 5147 4427 3820 3307 2872");
  private static final double[] KOWALIK_Y =
      numbers("0.1957 0.1947 0.1735 0.16 0.0844 0.0627 0.0456 0.0342 0.0323 0.0235 0.0246");
  private static final double[] KOWALIK_U =
      numbers("4 2 1 0.5 0.25 0.167 0.125 0.1 0.0833 0.0714 0.0625");
  private static final double[] OSBORNE_1 =
      numbers(
          "0.844 0.908 0.932 0.936 0.925 0.908 0.881 0.85 0.818 0.784 0.751 0.718 0.685 0.658 0.628"
              + " 0.603 0.58 0.558 0.538 0.522 0.506 0.49 0.478 0.467 0.457 0.448 0.438 0.431 0.424"
              + " 0.42 0.414 0.411 0.406");
  private static final double[] OSBORNE_2 =
      numbers(
          "1.366 1.191 1.112 1.013 0.991 0.885 0.831 0.847 0.786 0.725 0.746 0.679 0.608 0.655"
              + " 0.616 0.606 0.602 0.626 0.651 0.724 0.649 0.649 0.694 0.644 0.624 0.661 0.612"
              + " 0.558 0.533 0.495 0.5 0.423 0.395 0.375 0.372 0.391 0.396 0.405 0.428 0.429 0.523"
              + " 0.562 0.607 0.653 0.672 0.708 0.633 0.668 0.645 0.632 0.591 0.559 0.597 0.625"
              + " 0.739 0.71 0.729 0.72 0.636 0.581 0.428 0.292 0.162 0.098 0.054");

  private MghFits() {}

  static void bard(double[] x, SumOfSquares.Sum sum) {
    for (int i = 1; i <= BARD.length; i++) {
      double v = 16 - i;
      double w = Math.min(i, v);
      double q = v * x[1] + w * x[2];
      double c = -2 * i / (q * q * q);
      sum.r(BARD[i - 1] - x[0] - i / q).d(0, -1).d(1, i * v / (q * q)).d(2, i * w / (q * q));
      sum.dd(1, 1, c * v * v).dd(1, 2, c * v * w).dd(2, 2, c * w * w);
    }
  }

  static void gaussian(double[] x, SumOfSquares.Sum sum) {
    for (int i = 1; i <= GAUSSIAN.length; i++) {
      double u = (8 - i) / 2.0 - x[2];
      sum.r(x[0] * exp(-x[1] * u * u / 2) - GAUSSIAN[i - 1]);
      bell(x, 1, 0.5, u, new int[] {0, 1, 2}, sum);
    }
  }

  static void meyer(double[] x, SumOfSquares.Sum sum) {
    for (int i = 1; i <= MEYER.length; i++) {
      double q = 1 / (45 + 5 * i + x[2]);
      double z = x[1] * q;
      double e = exp(z);
      double model = x[0] * e;
      sum.r(model - MEYER[i - 1]).d(0, e).d(1, model * q).d(2, -model * z * q);
      sum.dd(0, 1, e * q).dd(0, 2, -e * z * q).dd(1, 1, model * q * q);
      sum.dd(1, 2, -model * q * q * (z + 1)).dd(2, 2, model * q * q * z * (z + 2));
    }
  }

  /**
   * Writes the residuals r = e^(−z) − t with z = |y − x2|^x3 / x1. The derivatives are taken
   * through ln z.
   */
  static void gulf(double[] x, SumOfSquares.Sum sum) {
    for (int i = 1; i <= 99; i++) {
      double t = i / 100.0;
      double u = 25 + pow(-50 * log(t), 2.0 / 3) - x[1];
      double z = pow(Math.abs(u), x[2]) / x[0];
      double[] logSlope = {-1 / x[0], -x[2] / u, log(Math.abs(u))};
      double c = exp(-z) == 0 ? 0 : -z * exp(-z);
      sum.r(exp(-z) - t);
      for (int j = 0; j < 3 && c != 0; j++) {
        sum.d(j, c * logSlope[j]);
        for (int k = 0; k <= j; k++) {
          sum.dd(j, k, c * (1 - z) * logSlope[j] * logSlope[k]);
        }
      }
      sum.dd(0, 0, c / (x[0] * x[0])).dd(1, 1, -c * x[2] / (u * u)).dd(1, 2, -c / u);
    }
  }

  static void box(double[] x, SumOfSquares.Sum sum) {
    for (int i = 1; i <= 10; i++) {
      double t = i / 10.0;
      double a = exp(-t * x[0]);
      double b = exp(-t * x[1]);
      double c = exp(-t) - exp(-10 * t);
      sum.r(a - b - x[2] * c)
          .d(0, -t * a)
          .d(1, t * b)
          .d(2, -c)
          .dd(0, 0, t * t * a)
          .dd(1, 1, -t * t * b);
    }
  }

  static void kowalikOsborne(double[] x, SumOfSquares.Sum sum) {
    for (int i = 0; i < KOWALIK_U.length; i++) {
      double u = KOWALIK_U[i];
      double q = 1 / (u * u + u * x[2] + x[3]);
      double ratio = (u * u + u * x[1]) * q;
      double c = x[0] * ratio * q;
      sum.r(KOWALIK_Y[i] - x[0] * ratio).d(0, -ratio).d(1, -x[0] * u * q).d(2, c * u).d(3, c);
      sum.dd(0, 1, -u * q).dd(0, 2, ratio * q * u).dd(0, 3, ratio * q);
      sum.dd(1, 2, x[0] * u * u * q * q).dd(1, 3, x[0] * u * q * q);
      sum.dd(2, 2, -2 * c * q * u * u).dd(2, 3, -2 * c * q * u).dd(3, 3, -2 * c * q);
    }
  }

  static void osborne1(double[] x, SumOfSquares.Sum sum) {
    for (int i = 0; i < OSBORNE_1.length; i++) {
      double t = 10.0 * i;
      sum.r(OSBORNE_1[i] - x[0] - x[1] * exp(-t * x[3]) - x[2] * exp(-t * x[4])).d(0, -1);
      decay(x, -1, t, 1, 3, sum);
      decay(x, -1, t, 2, 4, sum);
    }
  }

  static void biggs(double[] x, SumOfSquares.Sum sum) {
    for (int i = 1; i <= 13; i++) {
      double t = i / 10.0;
      double y = exp(-t) - 5 * exp(-10 * t) + 3 * exp(-4 * t);
      sum.r(x[2] * exp(-t * x[0]) - x[3] * exp(-t * x[1]) + x[5] * exp(-t * x[4]) - y);
      decay(x, 1, t, 2, 0, sum);
      decay(x, -1, t, 3, 1, sum);
      decay(x, 1, t, 5, 4, sum);
    }
  }

  static void osborne2(double[] x, SumOfSquares.Sum sum) {
    for (int i = 0; i < OSBORNE_2.length; i++) {
      double t = i / 10.0;
      double model = x[0] * exp(-t * x[4]);
      for (int k = 1; k <= 3; k++) {
        model += x[k] * exp(-x[k + 4] * pow(t - x[k + 7], 2));
      }
      sum.r(OSBORNE_2[i] - model);
      decay(x, -1, t, 0, 4, sum);
      for (int k = 1; k <= 3; k++) {
        bell(x, -1, 1, t - x[k + 7], new int[] {k, k + 4, k + 7}, sum);
      }
    }
  }

  /** Adds the derivatives of the term sign × x_a exp(−t x_b) to the current residual. */
  private static void decay(double[] x, double sign, double t, int a, int b, SumOfSquares.Sum sum) {
    double e = sign * exp(-t * x[b]);
    sum.d(a, e).d(b, -t * x[a] * e).dd(a, b, -t * e).dd(b, b, t * t * x[a] * e);
  }

  /**
   * Adds the derivatives of the term sign × x_a exp(−k x_b u²), where u = t − x_c, to the current
   * residual.
   */
  private static void bell(
      double[] x, double sign, double k, double u, int[] abc, SumOfSquares.Sum sum) {
    int a = abc[0];
    int b = abc[1];
    int c = abc[2];
    double e = sign * exp(-k * x[b] * u * u);
    double byB = -k * u * u;
    double byC = 2 * k * x[b] * u;
    double term = x[a] * e;
    sum.d(a, e).d(b, term * byB).d(c, term * byC).dd(a, b, e * byB).dd(a, c, e * byC);
    sum.dd(b, b, term * byB * byB)
        .dd(b, c, term * (byB * byC + 2 * k * u))
        .dd(c, c, term * (byC * byC - 2 * k * x[b]));
  }

  private static double[] numbers(String data) {
    return Pattern.compile(" ").splitAsStream(data).mapToDouble(Double::parseDouble).toArray();
  }
}
