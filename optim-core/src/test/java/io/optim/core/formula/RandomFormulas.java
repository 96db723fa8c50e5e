package io.optim.core.formula;

import java.util.Random;

/** Formulas in x and y that use every operation. */
public final class RandomFormulas {
  private static final String[] SMOOTH = {
    "(A + B)",
    "(A - B)",
    "(A)(B)",
    "(A)/(2 + (B)^2)",
    "-(A)",
    "(A)^2",
    "(A)^3",
    "(1 + (A)^2)^-1.5",
    "(2 + sin(A))^(cos(B))",
    "exp(sin(A))",
    "ln(1 + (A)^2)",
    "log10(2 + cos(A))",
    "sqrt(1 + (A)^2)",
    "tan(sin(A))",
    "asin(sin(A)/2)",
    "acos(cos(A)/2)",
    "atan(A)",
    "sinh(cos(A))",
    "cosh(sin(A))",
    "tanh(A)",
    "atan2(A, 1 + (B)^2)",
    "abs(2 + sin(A))",
    "min(sin(A), 2 + cos(B), 7)",
    "max(sin(A), 2 + cos(B))"
  };
  private static final String[] WILD = {
    "(A)/(B)",
    "(A)^(B)",
    "(A)^-2",
    "(A)^-1",
    "(A)^0.5",
    "ln(A)",
    "log10(A)",
    "sqrt(A)",
    "tan(A)",
    "asin(A)",
    "acos(A)",
    "atan2(A, B)",
    "abs(A)",
    "min(A, B)",
    "max(A, B)",
    "exp(A)",
    "cosh(A)",
    "sinh(A)"
  };
  private static final String[] LEAVES = {"x", "y", "x", "y", "0.7", "2", "pi", "e"};

  private RandomFormulas() {}

  /** A formula that is smooth everywhere or, if {@code wild}, may have kinks, poles and gaps. */
  public static Formula of(Random random, boolean wild) {
    return Formula.parse(text(random, 3, wild), "x", "y");
  }

  private static String text(Random random, int depth, boolean wild) {
    String[] choices = depth == 0 ? LEAVES : wild && random.nextBoolean() ? WILD : SMOOTH;
    String shape = choices[random.nextInt(choices.length)];
    return depth == 0
        ? shape
        : shape
            .replace("A", text(random, depth - 1, wild))
            .replace("B", text(random, depth - 1, wild));
  }
}
