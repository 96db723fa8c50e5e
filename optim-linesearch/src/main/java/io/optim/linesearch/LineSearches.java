package io.optim.linesearch;

import io.optim.core.internal.Checks;
import java.util.function.ToDoubleBiFunction;

/**
 * Creates the standard line searches. In their descriptions, φ(t) = f(x + t d) is the function
 * along the search direction d.
 */
public final class LineSearches {
  /** The usual constant of the curvature condition for Newton and quasi-Newton directions. */
  private static final double DEFAULT_C2 = 0.9;

  private LineSearches() {}

  /**
   * Returns the golden section search, which uses values only and needs one new value in each
   * iteration.
   */
  public static IntervalSearch goldenSection() {
    return new IntervalSearch(new GoldenSection());
  }

  /** Returns Davidon's search by cubic interpolation, which uses values and slopes. */
  public static IntervalSearch cubicInterpolation() {
    return new IntervalSearch(new CubicInterpolation());
  }

  /** Returns Powell's search by quadratic interpolation, which uses values only. */
  public static IntervalSearch quadraticInterpolation() {
    return new IntervalSearch(new QuadraticInterpolation());
  }

  /**
   * Returns the exact search, which finds the first local minimiser along the line to within
   * rounding error.
   */
  public static LineSearch analytic() {
    return new ExactLineSearch();
  }

  /**
   * Returns a search that takes the step length from your own closed form. The function is given
   * copies of x and d, and its step is not tested for a decrease.
   */
  public static LineSearch analytic(ToDoubleBiFunction<double[], double[]> step) {
    Checks.present("step", step);
    return new PrescribedStep(
        LineSearchMessages.CLOSED_FORM_STEP,
        line -> step.applyAsDouble(line.origin(), line.direction()));
  }

  /**
   * Returns Moré and Thuente's strong Wolfe search with c1 = 1e-4 and c2 = 0.9, which suits BFGS.
   */
  public static LineSearch strongWolfe() {
    return strongWolfe(ArmijoBacktracking.DEFAULT_C1, DEFAULT_C2);
  }

  /**
   * Returns Moré and Thuente's search for a step that meets the strong Wolfe conditions, φ(t) −
   * φ(0) ≤ c1 t φ'(0) and |φ'(t)| ≤ c2 |φ'(0)|. The constants must satisfy 0 &lt; c1 ≤ c2 &lt; 1.
   */
  public static LineSearch strongWolfe(double c1, double c2) {
    return new StrongWolfeSearch(c1, c2);
  }

  /** Returns the search that halves the step until it meets Armijo's condition with c = 1e-4. */
  public static LineSearch backtracking() {
    return backtracking(ArmijoBacktracking.DEFAULT_C1, 0.5);
  }

  /**
   * Returns the search that multiplies the step by the factor until it meets Armijo's condition,
   * φ(t) − φ(0) ≤ c t φ'(0). Both arguments must be strictly between 0 and 1.
   */
  public static LineSearch backtracking(double c, double factor) {
    return ArmijoBacktracking.byFactor(c, factor);
  }

  /**
   * Returns Fletcher's inexact search, which accepts a step that meets Armijo's condition with c =
   * 1e-4. After a rejected step t it tries the minimiser of the interpolating cubic, but at least
   * 0.1 t.
   */
  public static LineSearch fletcher() {
    return ArmijoBacktracking.byCubic();
  }

  /**
   * Returns the rule that takes the given step length in every iteration, without testing for a
   * decrease.
   */
  public static LineSearch constant(double step) {
    Checks.positive(LineSearchMessages.STEP, step);
    return new PrescribedStep(LineSearchMessages.CONSTANT_STEP.with(step), line -> step);
  }

  /**
   * Returns the rule that starts with the given step length, keeps it from one iteration to the
   * next, and divides it by the factor whenever f would increase. The factor must be above 1.
   */
  public static LineSearch shrinking(double step, double factor) {
    return shrinking(step, factor, 0);
  }

  /**
   * Returns the rule of {@link #shrinking(double, double)} with a lower limit on the step length.
   * The search fails if f increases even for a step at the floor.
   */
  public static LineSearch shrinking(double step, double factor, double floor) {
    return new ShrinkingStep(step, factor, floor);
  }
}
