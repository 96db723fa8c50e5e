package io.optim.testfunctions;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;

import io.optim.core.Bounds;
import io.optim.core.function.TwiceDifferentiableObjective;
import io.optim.core.internal.Checks;
import io.optim.core.internal.linear.Vectors;
import java.util.List;

/** Functions with many local minima, in any number of variables. */
final class MultimodalFunctions {
  private static final double SCHWEFEL_MINIMIZER = 420.9687463599821;
  private static final double SCHWEFEL_DEPTH = 418.9828872724338;

  private MultimodalFunctions() {}

  /** Returns Rastrigin's function, Σ [x² + 10 − 10 cos 2πx]. */
  static TestFunction rastrigin(int n) {
    SeparableFunction f =
        new SeparableFunction(
            (x, i, m) -> x * x + 10 - 10 * cos(2 * PI * x),
            (x, i, m) -> 2 * x + 20 * PI * sin(2 * PI * x),
            (x, i, m) -> 2 + 40 * PI * PI * cos(2 * PI * x));
    return of("rastrigin", f, n, 5.12, 0, 0);
  }

  /** Returns the Styblinski–Tang function, ½ Σ [x⁴ − 16x² + 5x]. */
  static TestFunction styblinskiTang(int n) {
    SeparableFunction f =
        new SeparableFunction(
            (x, i, m) -> ((x * x - 16) * x * x + 5 * x) / 2,
            (x, i, m) -> 2 * x * x * x - 16 * x + 2.5,
            (x, i, m) -> 6 * x * x - 16);
    return of("styblinski-tang", f, n, 5, -2.903534027771177, -39.16616570377141 * n);
  }

  /**
   * Returns Schwefel's function, Σ [418.98... − x sin √|x|]. Beyond ±500 the formula has deeper
   * minima, which a shift or a rotation would bring into the box. Each term is therefore continued
   * there by a parabola that rises from its value at the edge.
   */
  static TestFunction schwefel(int n) {
    SeparableFunction f =
        new SeparableFunction(
            (x, i, m) -> {
              double inside = Math.max(-500, Math.min(500, x));
              return SCHWEFEL_DEPTH
                  - inside * sin(root(inside))
                  + (x - inside) * (x - inside) / 100;
            },
            (x, i, m) ->
                Math.abs(x) > 500
                    ? (x - Math.copySign(500, x)) / 50
                    : -sin(root(x)) - root(x) * cos(root(x)) / 2,
            (x, i, m) ->
                Math.abs(x) > 500
                    ? 0.02
                    : x == 0
                        ? 0
                        : Math.signum(x) * (sin(root(x)) - 3 * cos(root(x)) / root(x)) / 4);
    return of("schwefel", f, n, 500, SCHWEFEL_MINIMIZER, 0);
  }

  /**
   * Returns Levy's function, sin² πw_1 + Σ_{i&lt;n} (w_i − 1)² [1 + 10 sin²(πw_i + 1)] + (w_n − 1)²
   * [1 + sin² 2πw_n], where w = 1 + (x − 1)/4.
   */
  static TestFunction levy(int n) {
    return of(
        "levy",
        new SeparableFunction(
            (x, i, m) -> levy(x, i, m, 0),
            (x, i, m) -> levy(x, i, m, 1) / 4,
            (x, i, m) -> levy(x, i, m, 2) / 16),
        n,
        10,
        1,
        0);
  }

  /**
   * Returns the derivative of the given order, with respect to u = w − 1, of one term of Levy's
   * function. The term is u² p with p = 1 + c sin²(ku + phase), and the first term also has sin²
   * πu.
   */
  private static double levy(double x, int i, int n, int order) {
    double u = (x - 1) / 4;
    boolean last = i == n - 1;
    double c = last ? 1 : 10;
    double k = last ? 2 * PI : PI;
    double angle = k * u + (last ? 0 : 1);
    double p = 1 + c * sin(angle) * sin(angle);
    return switch (order) {
      case 0 -> u * u * p + (i == 0 ? sin(PI * u) * sin(PI * u) : 0);
      case 1 -> 2 * u * p + u * u * c * k * sin(2 * angle) + (i == 0 ? PI * sin(2 * PI * u) : 0);
      default ->
          2 * p
              + 4 * u * c * k * sin(2 * angle)
              + 2 * u * u * c * k * k * cos(2 * angle)
              + (i == 0 ? 2 * PI * PI * cos(2 * PI * u) : 0);
    };
  }

  static TestFunction ackley(int n) {
    return of("ackley", new Ackley(), n, 32.768, 0, 0);
  }

  static TestFunction griewank(int n) {
    return of("griewank", new Griewank(), n, 600, 0, 0);
  }

  private static double root(double x) {
    return Math.sqrt(Math.abs(x));
  }

  private static TestFunction of(
      String name,
      TwiceDifferentiableObjective f,
      int n,
      double halfWidth,
      double minimizer,
      double minimum) {
    Checks.atLeast(TestFunctionMessages.DIMENSION_OF.with(name), n, 1);
    return new TestFunction(
        name,
        f,
        List.of(Vectors.filled(n, 0.6 * halfWidth)),
        Bounds.cube(n, -halfWidth, halfWidth),
        List.of(Minimum.at(minimum, Vectors.filled(n, minimizer))));
  }
}
