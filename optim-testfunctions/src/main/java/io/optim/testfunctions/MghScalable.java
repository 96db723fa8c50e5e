package io.optim.testfunctions;

import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sin;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The residuals of the Moré–Garbow–Hillstrom problems whose dimension n can vary. The paper's x1 is
 * x[0] here.
 */
final class MghScalable {
  private static final double PENALTY = Math.sqrt(1e-5);

  private MghScalable() {}

  static void watson(double[] x, SumOfSquares.Sum sum) {
    for (int i = 1; i <= 29; i++) {
      double t = i / 29.0;
      double value = total(x.length, j -> x[j] * pow(t, j));
      sum.r(total(x.length, j -> j * x[j] * pow(t, j - 1)) - value * value - 1);
      for (int j = 0; j < x.length; j++) {
        sum.d(j, j * pow(t, j - 1) - 2 * value * pow(t, j));
      }
      allSecond(x.length, sum, (j, k) -> -2 * pow(t, j + k));
    }
    sum.r(x[0]).d(0, 1);
    sum.r(x[1] - x[0] * x[0] - 1).d(0, -2 * x[0]).d(1, 1).dd(0, 0, -2);
  }

  static void penalty1(double[] x, SumOfSquares.Sum sum) {
    for (int i = 0; i < x.length; i++) {
      sum.r(PENALTY * (x[i] - 1)).d(i, PENALTY);
    }
    weightedSquares(x, j -> 1, 0.25, sum);
  }

  static void penalty2(double[] x, SumOfSquares.Sum sum) {
    sum.r(x[0] - 0.2).d(0, 1);
    for (int i = 1; i < x.length; i++) {
      double a = PENALTY * exp(x[i] / 10);
      double b = PENALTY * exp(x[i - 1] / 10);
      sum.r(a + b - PENALTY * (exp((i + 1) / 10.0) + exp(i / 10.0))).d(i, a / 10).d(i - 1, b / 10);
      sum.dd(i, i, a / 100).dd(i - 1, i - 1, b / 100);
      sum.r(a - PENALTY * exp(-0.1)).d(i, a / 10).dd(i, i, a / 100);
    }
    weightedSquares(x, j -> x.length - j, 1, sum);
  }

  static void variablyDimensioned(double[] x, SumOfSquares.Sum sum) {
    int n = x.length;
    for (int i = 0; i < n; i++) {
      sum.r(x[i] - 1).d(i, 1);
    }
    double s = total(n, j -> (j + 1) * (x[j] - 1));
    allFirst(n, sum.r(s), j -> j + 1);
    allFirst(n, sum.r(s * s), j -> 2 * s * (j + 1));
    allSecond(n, sum, (j, k) -> 2.0 * (j + 1) * (k + 1));
  }

  static void trigonometric(double[] x, SumOfSquares.Sum sum) {
    double[] sines = Arrays.stream(x).map(Math::sin).toArray();
    double[] cosines = Arrays.stream(x).map(Math::cos).toArray();
    double shared = total(x.length, j -> 1 - cosines[j]);
    for (int i = 0; i < x.length; i++) {
      sum.r(shared + (i + 1) * (1 - cos(x[i])) - sin(x[i]));
      sum.d(i, (i + 1) * sines[i] - cosines[i]).dd(i, i, (i + 1) * cosines[i] + sines[i]);
      for (int j = 0; j < x.length; j++) {
        sum.d(j, sines[j]).dd(j, j, cosines[j]);
      }
    }
  }

  static void brownAlmostLinear(double[] x, SumOfSquares.Sum sum) {
    int n = x.length;
    double shared = total(n, j -> x[j]) - (n + 1);
    for (int i = 0; i < n - 1; i++) {
      allFirst(n, sum.r(x[i] + shared).d(i, 1), j -> 1);
    }
    allFirst(n, sum.r(productWithout(x, -1, -1) - 1), j -> productWithout(x, j, j));
    allSecond(n, sum, (j, k) -> j == k ? 0 : productWithout(x, j, k));
  }

  static void boundaryValue(double[] x, SumOfSquares.Sum sum) {
    double h = 1.0 / (x.length + 1);
    for (int i = 0; i < x.length; i++) {
      double u = x[i] + (i + 1) * h + 1;
      sum.r(2 * x[i] - at(x, i - 1) - at(x, i + 1) + h * h * u * u * u / 2);
      neighbours(x, i, -1, -1, sum.d(i, 2 + 1.5 * h * h * u * u).dd(i, i, 3 * h * h * u));
    }
  }

  static void integralEquation(double[] x, SumOfSquares.Sum sum) {
    int n = x.length;
    double h = 1.0 / (n + 1);
    IntToDoubleFunction u = j -> x[j] + (j + 1) * h + 1;
    for (int i = 0; i < n; i++) {
      int row = i;
      IntToDoubleFunction weight =
          j -> h / 2 * (Math.min(row, j) + 1) * h * (1 - (Math.max(row, j) + 1) * h);
      sum.r(x[i] + total(n, j -> weight.applyAsDouble(j) * pow(u.applyAsDouble(j), 3))).d(i, 1);
      for (int j = 0; j < n; j++) {
        double c = weight.applyAsDouble(j) * u.applyAsDouble(j);
        sum.d(j, 3 * c * u.applyAsDouble(j)).dd(j, j, 6 * c);
      }
    }
  }

  static void broydenTridiagonal(double[] x, SumOfSquares.Sum sum) {
    for (int i = 0; i < x.length; i++) {
      sum.r((3 - 2 * x[i]) * x[i] - at(x, i - 1) - 2 * at(x, i + 1) + 1);
      neighbours(x, i, -1, -2, sum.d(i, 3 - 4 * x[i]).dd(i, i, -4));
    }
  }

  static void broydenBanded(double[] x, SumOfSquares.Sum sum) {
    for (int i = 0; i < x.length; i++) {
      double band = 0;
      for (int j = i - 5; j <= i + 1; j++) {
        band += j == i ? 0 : at(x, j) * (1 + at(x, j));
      }
      sum.r(x[i] * (2 + 5 * x[i] * x[i]) + 1 - band).d(i, 2 + 15 * x[i] * x[i]).dd(i, i, 30 * x[i]);
      for (int j = Math.max(0, i - 5); j <= Math.min(x.length - 1, i + 1); j++) {
        if (j != i) {
          sum.d(j, -1 - 2 * x[j]).dd(j, j, -2);
        }
      }
    }
  }

  /**
   * Writes the residuals of the linear problem of full rank. All three linear problems have m = 2n
   * residuals here.
   */
  static void linearFullRank(double[] x, SumOfSquares.Sum sum) {
    int n = x.length;
    double shared = -total(n, j -> x[j]) / n - 1;
    for (int i = 0; i < 2 * n; i++) {
      allFirst(n, sum.r(at(x, i) + shared), j -> -1.0 / n);
      if (i < n) {
        sum.d(i, 1);
      }
    }
  }

  static void linearRank1(double[] x, SumOfSquares.Sum sum) {
    rankOne(x, j -> j + 1, i -> i + 1, sum);
  }

  static void linearRank1Zero(double[] x, SumOfSquares.Sum sum) {
    rankOne(
        x, j -> j == 0 || j == x.length - 1 ? 0 : j + 1, i -> i == 2 * x.length - 1 ? 0 : i, sum);
  }

  /**
   * Writes the Chebyquad residuals. The Chebyshev polynomials in z = 2x − 1 and their first two
   * derivatives come from the three-term recurrence.
   */
  static void chebyquad(double[] x, SumOfSquares.Sum sum) {
    int n = x.length;
    double[][] before = new double[n][];
    double[][] now = new double[n][];
    Arrays.setAll(before, j -> new double[] {1, 0, 0});
    Arrays.setAll(now, j -> new double[] {2 * x[j] - 1, 1, 0});
    for (int i = 1; i <= n; i++) {
      sum.r(total(n, j -> now[j][0]) / n + (i % 2 == 0 ? 1 / ((double) i * i - 1) : 0));
      for (int j = 0; j < n; j++) {
        double z = 2 * x[j] - 1;
        double[] c = now[j];
        double[] b = before[j];
        sum.d(j, 2 * c[1] / n).dd(j, j, 4 * c[2] / n);
        now[j] =
            new double[] {
              2 * z * c[0] - b[0], 2 * c[0] + 2 * z * c[1] - b[1], 4 * c[1] + 2 * z * c[2] - b[2]
            };
        before[j] = c;
      }
    }
  }

  /** Writes the 2n residuals r_i = row_i Σ column_j x_j − 1. */
  private static void rankOne(
      double[] x, IntToDoubleFunction column, IntToDoubleFunction row, SumOfSquares.Sum sum) {
    double s = total(x.length, j -> column.applyAsDouble(j) * x[j]);
    for (int i = 0; i < 2 * x.length; i++) {
      double c = row.applyAsDouble(i);
      allFirst(x.length, sum.r(c * s - 1), j -> c * column.applyAsDouble(j));
    }
  }

  /** Writes the residual r = Σ w_j x_j² − target. */
  private static void weightedSquares(
      double[] x, IntToDoubleFunction w, double target, SumOfSquares.Sum sum) {
    sum.r(total(x.length, j -> w.applyAsDouble(j) * x[j] * x[j]) - target);
    for (int j = 0; j < x.length; j++) {
      sum.d(j, 2 * w.applyAsDouble(j) * x[j]).dd(j, j, 2 * w.applyAsDouble(j));
    }
  }

  private static void neighbours(
      double[] x, int i, double left, double right, SumOfSquares.Sum sum) {
    if (i > 0) {
      sum.d(i - 1, left);
    }
    if (i < x.length - 1) {
      sum.d(i + 1, right);
    }
  }

  private static void allFirst(int n, SumOfSquares.Sum sum, IntToDoubleFunction partial) {
    for (int j = 0; j < n; j++) {
      sum.d(j, partial.applyAsDouble(j));
    }
  }

  private static void allSecond(int n, SumOfSquares.Sum sum, Entry partial) {
    for (int j = 0; j < n && sum.wantsSecond(); j++) {
      for (int k = 0; k <= j; k++) {
        sum.dd(j, k, partial.at(j, k));
      }
    }
  }

  private static double total(int n, IntToDoubleFunction term) {
    double total = 0;
    for (int j = 0; j < n; j++) {
      total += term.applyAsDouble(j);
    }
    return total;
  }

  private static double productWithout(double[] x, int one, int another) {
    double product = 1;
    for (int j = 0; j < x.length; j++) {
      product *= j == one || j == another ? 1 : x[j];
    }
    return product;
  }

  /** Returns x[i], or 0 if i is beyond either end of the array. */
  private static double at(double[] x, int i) {
    return i >= 0 && i < x.length ? x[i] : 0;
  }

  @FunctionalInterface
  private interface Entry {
    double at(int j, int k);
  }
}
