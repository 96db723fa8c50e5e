package io.optim.core.formula;

import java.util.Random;

/** Generates random formulas in x and y that use every operation. */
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
    "max(sin(A), 2 + cos(B))",
    "cot(2 + sin(A)/2)",
    "sec(sin(A))",
    "csc(2 + sin(A)/2)",
    "coth(2 + sin(A))",
    "sign(2 + sin(A))*(B)",
    "cbrt(-2 + sin(A))",
    "log2(2 + sin(A))",
    "log1p((A)^2)",
    "expm1(sin(A))",
    "hypot(A, 2 + sin(B))",
    "asinh(A)",
    "acosh(3 + sin(A))",
    "atanh(sin(A)/2)",
    "erf(A)",
    "erfc(A)",
    "gamma(2 + sin(A))",
    "gamma(sin(A)/4 - 1.5)",
    "lgamma(2 + sin(A))"
  };
  private static final String[] NONSMOOTH = {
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
    "sinh(A)",
    "cot(A)",
    "sec(A)",
    "csc(A)",
    "coth(A)",
    "sign(A)",
    "cbrt(A)",
    "log2(A)",
    "log1p(A)",
    "hypot(A, B)",
    "acosh(A)",
    "atanh(A)",
    "lgamma(A)"
  };
  private static final String[] LEAVES = {"x", "y", "x", "y", "0.7", "2", "pi", "e"};

  private RandomFormulas() {}

  /**
   * Returns a formula that is smooth everywhere or, if {@code nonsmooth} is set, one that may have
   * kinks, poles and undefined regions.
   */
  public static Formula of(Random random, boolean nonsmooth) {
    return Formula.parse(text(random, 3, nonsmooth), "x", "y");
  }

  private static String text(Random random, int depth, boolean nonsmooth) {
    String[] choices = depth == 0 ? LEAVES : nonsmooth && random.nextBoolean() ? NONSMOOTH : SMOOTH;
    String shape = choices[random.nextInt(choices.length)];
    return depth == 0
        ? shape
        : shape
            .replace("A", text(random, depth - 1, nonsmooth))
            .replace("B", text(random, depth - 1, nonsmooth));
  }
}
