package io.optim.linesearch;

import io.optim.core.internal.Checks;
import java.util.function.ToDoubleBiFunction;

/** The line searches, on φ(t) = f(x + t d). */
public final class LineSearches {

  /** The usual constant of the curvature condition for Newton and quasi-Newton directions. */
  private static final double DEFAULT_C2 = 0.9;

  private LineSearches() {}

  /** Golden section: values only, one new value an iteration. */
  public static IntervalSearch goldenSection() {
    return new IntervalSearch(new GoldenSection());
  }

  /** Davidon's cubic interpolation, from values and slopes. */
  public static IntervalSearch cubicInterpolation() {
    return new IntervalSearch(new CubicInterpolation());
  }

  /** Powell's quadratic interpolation, from values only. */
  public static IntervalSearch quadraticInterpolation() {
    return new IntervalSearch(new QuadraticInterpolation());
  }

  /** The exact step: the first local minimiser along the ray, to rounding. */
  public static LineSearch analytic() {
    return new ExactLineSearch();
  }

  /** The exact step by your own closed form, which is given copies of x and d. */
  public static LineSearch analytic(ToDoubleBiFunction<double[], double[]> step) {
    Checks.present("step", step);
    return new PrescribedStep(
        LineSearchMessages.CLOSED_FORM_STEP,
        line -> step.applyAsDouble(line.origin(), line.direction()));
  }

  /** Moré and Thuente's search with c1 = 1e-4 and c2 = 0.9, which suits BFGS. */
  public static LineSearch strongWolfe() {
    return strongWolfe(ArmijoBacktracking.DEFAULT_C1, DEFAULT_C2);
  }

  /** Moré and Thuente's search for φ(t) − φ(0) ≤ c1 t φ'(0) and |φ'(t)| ≤ c2 |φ'(0)|. */
  public static LineSearch strongWolfe(double c1, double c2) {
    return new StrongWolfeSearch(c1, c2);
  }

  /** Halves the step until it passes Armijo's test with c = 1e-4. */
  public static LineSearch backtracking() {
    return backtracking(ArmijoBacktracking.DEFAULT_C1, 0.5);
  }

  /** Multiplies the step by the factor until φ(t) − φ(0) ≤ c t φ'(0). */
  public static LineSearch backtracking(double c, double factor) {
    return ArmijoBacktracking.byFactor(c, factor);
  }

  /** Fletcher's search: Armijo's test with c = 1e-4, then max(0.1 t, the cubic's minimiser). */
  public static LineSearch fletcher() {
    return ArmijoBacktracking.byCubic();
  }

  /** The same step every time, with no test. */
  public static LineSearch constant(double step) {
    Checks.positive(LineSearchMessages.STEP, step);
    return new PrescribedStep(LineSearchMessages.CONSTANT_STEP.with(step), line -> step);
  }

  /** Keeps the step between iterations, and divides it by the factor whenever f would rise. */
  public static LineSearch shrinking(double step, double factor) {
    return shrinking(step, factor, 0);
  }

  /** The shrinking step, which fails rather than go below the floor. */
  public static LineSearch shrinking(double step, double factor, double floor) {
    return new ShrinkingStep(step, factor, floor);
  }
}
