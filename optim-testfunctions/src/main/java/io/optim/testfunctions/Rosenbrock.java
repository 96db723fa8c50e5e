package io.optim.testfunctions;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.Bounds;
import io.optim.core.formula.Formula;
import io.optim.core.function.TwiceDifferentiableObjective;
import io.optim.core.internal.Checks;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;

/**
 * The chained Rosenbrock function, Σ [a (x_i² − x_{i+1})² + b (x_i − 1)²] + f0, where the sum is
 * over i &lt; n.
 */
record Rosenbrock(double a, double b, double f0) implements TwiceDifferentiableObjective {
  /** The parameters a, b, f0 and n of each of the 25 coursework assignments. */
  private static final int[][] ASSIGNMENTS = {
    {50, 2, 10, 2}, {150, 2, 100, 3}, {80, 3, 110, 2}, {250, 2, 50, 2}, {70, 5, 30, 3},
    {30, 2, 80, 4}, {250, 2, 300, 2}, {158, 2, 40, 2}, {500, 2, 10, 2}, {350, 2, 110, 2},
    {300, 5, 15, 2}, {200, 1, 25, 2}, {100, 15, 15, 2}, {500, 5, 35, 2}, {100, 3, 15, 2},
    {140, 2, 24, 2}, {1000, 10, 150, 2}, {100, 2, 45, 3}, {220, 3, 12, 2}, {500, 15, 25, 2},
    {30, 3, 45, 3}, {180, 2, 15, 2}, {200, 5, 48, 3}, {300, 25, 250, 2}, {10, 250, 45, 3}
  };

  static final int ASSIGNMENT_COUNT = ASSIGNMENTS.length;

  /** With more variables the function is too long to be written out as a formula. */
  private static final int MAX_FORMULA_VARIABLES = 100;

  Rosenbrock {
    Checks.positive(literal("a"), a);
    Checks.positive(literal("b"), b);
    Checks.finite(literal("f0"), f0);
  }

  static TestFunction assignment(int number) {
    Checks.require(
        number >= 1 && number <= ASSIGNMENT_COUNT,
        TestFunctionMessages.ASSIGNMENT_NUMBER,
        TestFunctionMessages.RANGE.with(1, ASSIGNMENT_COUNT),
        number);
    int[] row = ASSIGNMENTS[number - 1];
    return new Rosenbrock(row[0], row[1], row[2]).in("rosenbrock-" + number, row[3]);
  }

  TestFunction in(String name, int n) {
    Checks.atLeast(TestFunctionMessages.DIMENSION_OF.with(name), n, 2);
    double[] start = new double[n];
    Arrays.setAll(start, i -> i % 2 == 0 ? -1.2 : 1);
    return new TestFunction(
        name,
        this,
        List.of(start, new double[n]),
        Bounds.cube(n, -5, 5),
        List.of(Minimum.at(f0, Vectors.filled(n, 1))));
  }

  Optional<Formula> formula(int n) {
    if (n > MAX_FORMULA_VARIABLES) {
      return Optional.empty();
    }
    StringJoiner terms = new StringJoiner(" + ");
    for (int i = 1; i < n; i++) {
      terms.add(
          factor(a) + "(x" + i + "^2 - x" + (i + 1) + ")^2 + " + factor(b) + "(x" + i + " - 1)^2");
    }
    return Optional.of(
        Formula.parse(
            terms + (f0 == 0 ? "" : (f0 < 0 ? " - " : " + ") + Numbers.exact(Math.abs(f0)))));
  }

  private static String factor(double c) {
    return c == 1 ? "" : Numbers.exact(c);
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    double sum = 0;
    double fromPrevious = 0;
    for (int i = 0; i < x.length - 1; i++) {
      double valley = x[i] * x[i] - x[i + 1];
      sum += a * valley * valley + b * (x[i] - 1) * (x[i] - 1);
      gradient[i] = fromPrevious + 4 * a * x[i] * valley + 2 * b * (x[i] - 1);
      fromPrevious = -2 * a * valley;
    }
    gradient[x.length - 1] = fromPrevious;
    return sum + f0;
  }

  @Override
  public void hessian(double[] x, double[][] hessian) {
    for (int i = 0; i < x.length - 1; i++) {
      hessian[i][i] += 12 * a * x[i] * x[i] - 4 * a * x[i + 1] + 2 * b;
      hessian[i][i + 1] = -4 * a * x[i];
      hessian[i + 1][i] = -4 * a * x[i];
      hessian[i + 1][i + 1] = 2 * a;
    }
  }
}
