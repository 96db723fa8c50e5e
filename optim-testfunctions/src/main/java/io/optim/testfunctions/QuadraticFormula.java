package io.optim.testfunctions;

import io.optim.core.formula.Formula;
import io.optim.core.function.Quadratic;
import io.optim.core.internal.message.Numbers;
import java.util.Optional;

/** Writes a small quadratic function as a formula, term by term. */
final class QuadraticFormula {
  /** With more variables the quadratic has too many terms to be written out. */
  private static final int MAX_VARIABLES = 4;

  private QuadraticFormula() {}

  static Optional<Formula> of(Quadratic f, int n) {
    if (n > MAX_VARIABLES) {
      return Optional.empty();
    }
    double[] b = new double[n];
    double[][] a = new double[n][n];
    double c = f.valueAndGradient(new double[n], b);
    f.hessian(new double[n], a);
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < n; i++) {
      for (int j = i; j < n; j++) {
        text.append(
            i == j
                ? term(a[i][i] / 2, " x" + (i + 1) + "^2")
                : term(a[i][j], " x" + (i + 1) + " x" + (j + 1)));
      }
    }
    for (int i = 0; i < n; i++) {
      text.append(term(b[i], " x" + (i + 1)));
    }
    return Optional.of(Formula.parse(text + term(c, "")));
  }

  private static String term(double coefficient, String product) {
    return coefficient == 0
        ? ""
        : (coefficient < 0 ? " - " : " + ") + Numbers.exact(Math.abs(coefficient)) + product;
  }
}
