package io.optim.testfunctions;

import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

/**
 * The residuals of the small Moré–Garbow–Hillstrom problems that contain no data. The paper's x1 is
 * x[0] here.
 */
final class MghAlgebraic {
  private MghAlgebraic() {}

  /** Writes the residuals of Rosenbrock's function and its extension, problems 1 and 21. */
  static void rosenbrock(double[] x, SumOfSquares.Sum sum) {
    for (int i = 0; i < x.length; i += 2) {
      sum.r(10 * (x[i + 1] - x[i] * x[i])).d(i, -20 * x[i]).d(i + 1, 10).dd(i, i, -20);
      sum.r(1 - x[i]).d(i, -1);
    }
  }

  static void freudensteinRoth(double[] x, SumOfSquares.Sum sum) {
    double b = x[1];
    sum.r(x[0] - 13 + ((5 - b) * b - 2) * b)
        .d(0, 1)
        .d(1, (10 - 3 * b) * b - 2)
        .dd(1, 1, 10 - 6 * b);
    sum.r(x[0] - 29 + ((b + 1) * b - 14) * b)
        .d(0, 1)
        .d(1, (3 * b + 2) * b - 14)
        .dd(1, 1, 6 * b + 2);
  }

  static void powellBadlyScaled(double[] x, SumOfSquares.Sum sum) {
    double a = exp(-x[0]);
    double b = exp(-x[1]);
    sum.r(1e4 * x[0] * x[1] - 1).d(0, 1e4 * x[1]).d(1, 1e4 * x[0]).dd(0, 1, 1e4);
    sum.r(a + b - 1.0001).d(0, -a).d(1, -b).dd(0, 0, a).dd(1, 1, b);
  }

  static void brownBadlyScaled(double[] x, SumOfSquares.Sum sum) {
    sum.r(x[0] - 1e6).d(0, 1);
    sum.r(x[1] - 2e-6).d(1, 1);
    sum.r(x[0] * x[1] - 2).d(0, x[1]).d(1, x[0]).dd(0, 1, 1);
  }

  static void beale(double[] x, SumOfSquares.Sum sum) {
    double[] y = {1.5, 2.25, 2.625};
    for (int i = 1; i <= 3; i++) {
      double slope = i * pow(x[1], i - 1);
      sum.r(y[i - 1] - x[0] * (1 - pow(x[1], i))).d(0, pow(x[1], i) - 1).d(1, x[0] * slope);
      sum.dd(0, 1, slope).dd(1, 1, i == 1 ? 0 : x[0] * i * (i - 1) * pow(x[1], i - 2));
    }
  }

  static void jennrichSampson(double[] x, SumOfSquares.Sum sum) {
    for (int i = 1; i <= 10; i++) {
      double a = exp(i * x[0]);
      double b = exp(i * x[1]);
      sum.r(2 + 2 * i - a - b).d(0, -i * a).d(1, -i * b).dd(0, 0, -i * i * a).dd(1, 1, -i * i * b);
    }
  }

  static void helicalValley(double[] x, SumOfSquares.Sum sum) {
    double a = x[0];
    double b = x[1];
    double squares = a * a + b * b;
    double turns = Math.atan(b / a) / (2 * Math.PI) + (a < 0 ? 0.5 : 0);
    double c = 50 / Math.PI / squares;
    sum.r(10 * (x[2] - 10 * turns)).d(0, c * b).d(1, -c * a).d(2, 10);
    sum.dd(0, 0, -2 * c * a * b / squares)
        .dd(1, 1, 2 * c * a * b / squares)
        .dd(0, 1, c * (a * a - b * b) / squares);
    double e = 10 / sqrt(squares);
    sum.r(10 * (sqrt(squares) - 1)).d(0, e * a).d(1, e * b);
    sum.dd(0, 0, e * b * b / squares).dd(1, 1, e * a * a / squares).dd(0, 1, -e * a * b / squares);
    sum.r(x[2]).d(2, 1);
  }

  /** Writes the residuals of Powell's singular function and its extension, problems 13 and 22. */
  static void powellSingular(double[] x, SumOfSquares.Sum sum) {
    double c = sqrt(10);
    for (int i = 0; i < x.length; i += 4) {
      double u = x[i + 1] - 2 * x[i + 2];
      double v = x[i] - x[i + 3];
      sum.r(x[i] + 10 * x[i + 1]).d(i, 1).d(i + 1, 10);
      sum.r(sqrt(5) * (x[i + 2] - x[i + 3])).d(i + 2, sqrt(5)).d(i + 3, -sqrt(5));
      sum.r(u * u).d(i + 1, 2 * u).d(i + 2, -4 * u);
      sum.dd(i + 1, i + 1, 2).dd(i + 1, i + 2, -4).dd(i + 2, i + 2, 8);
      sum.r(c * v * v).d(i, 2 * c * v).d(i + 3, -2 * c * v);
      sum.dd(i, i, 2 * c).dd(i, i + 3, -2 * c).dd(i + 3, i + 3, 2 * c);
    }
  }

  static void wood(double[] x, SumOfSquares.Sum sum) {
    double b = sqrt(90);
    double c = sqrt(10);
    sum.r(10 * (x[1] - x[0] * x[0])).d(0, -20 * x[0]).d(1, 10).dd(0, 0, -20);
    sum.r(1 - x[0]).d(0, -1);
    sum.r(b * (x[3] - x[2] * x[2])).d(2, -2 * b * x[2]).d(3, b).dd(2, 2, -2 * b);
    sum.r(1 - x[2]).d(2, -1);
    sum.r(c * (x[1] + x[3] - 2)).d(1, c).d(3, c);
    sum.r((x[1] - x[3]) / c).d(1, 1 / c).d(3, -1 / c);
  }

  static void brownDennis(double[] x, SumOfSquares.Sum sum) {
    for (int i = 1; i <= 20; i++) {
      double t = i / 5.0;
      double s = Math.sin(t);
      double u = x[0] + t * x[1] - exp(t);
      double v = x[2] + s * x[3] - Math.cos(t);
      sum.r(u * u + v * v).d(0, 2 * u).d(1, 2 * u * t).d(2, 2 * v).d(3, 2 * v * s);
      sum.dd(0, 0, 2)
          .dd(0, 1, 2 * t)
          .dd(1, 1, 2 * t * t)
          .dd(2, 2, 2)
          .dd(2, 3, 2 * s)
          .dd(3, 3, 2 * s * s);
    }
  }
}
