package io.optim.core;

import io.optim.core.internal.constraint.ConstraintState;
import io.optim.core.internal.evaluation.EvaluatedPoint;
import io.optim.core.internal.facade.Facade;
import io.optim.core.internal.facade.Internals;

/**
 * A point as a method sees it, with the value and the derivatives of the functions there. The value
 * and the gradient are negated in a maximisation, and a value of NaN is given as +∞.
 *
 * <p>A point from {@code Evaluator.newPoint()} can be moved again and again, and reuses its
 * vectors. The arrays that a point returns are its own and change when it moves, so only read them.
 */
public final class Point extends Facade<EvaluatedPoint> {
  Point(EvaluatedPoint content) {
    super(content);
  }

  /**
   * Returns a copy of x with a value that the evaluator gave for it. This point cannot move and has
   * no gradient.
   */
  public static Point of(double[] x, double value) {
    return new Point(EvaluatedPoint.detached(x, value, null));
  }

  /** Returns a point that cannot move, with its constraints and with +∞ in place of NaN. */
  static Point of(double[] x, double value, ConstraintState state) {
    return new Point(
        EvaluatedPoint.detached(x, Double.isNaN(value) ? Double.POSITIVE_INFINITY : value, state));
  }

  /** Returns the coordinates. */
  public double[] x() {
    return Internals.of(this).x();
  }

  /** Returns the value of the objective. */
  public double value() {
    return Internals.of(this).value();
  }

  /** Returns the gradient. If the objective gives none, the first use takes finite differences. */
  public double[] gradient() {
    return Internals.of(this).gradient();
  }

  /** Returns the value of each constraint, which is NaN where it is not defined. */
  public double[] constraints() {
    return Internals.of(this).constraintState().values();
  }

  /**
   * Returns the Jacobian of the constraints as a dense matrix, whose row i is the gradient of
   * constraint i. The first use takes finite differences for the gradients that are not given.
   */
  public double[][] jacobian() {
    return Internals.of(this).jacobian().toArray();
  }

  /** Returns the greatest distance of a constraint from its limits, or +∞ if one is not defined. */
  public double violation() {
    return Internals.of(this).constraintState().violation();
  }

  /** Returns whether every constraint is met within its tolerance. */
  public boolean feasible() {
    return Internals.of(this).constraintState().feasible();
  }

  /**
   * Returns the upper triangular factor R, of size n + 1, in [J r] = QR, where r holds the
   * residuals and J is their Jacobian. So ‖J d + r‖ = ‖R (d, 1)‖ for every step d. If the function
   * gives no Jacobian, the first use takes finite differences.
   *
   * @throws IllegalStateException unless the method {@code usesResiduals()}
   */
  public double[][] triangle() {
    return Internals.of(this).triangle();
  }

  /**
   * Returns the standard deviation of the noise in f near this point, rounding included. The first
   * use measures it, by about eight calls.
   */
  public double noise() {
    return Internals.of(this).noise();
  }

  /** Moves to the given coordinates, or to the nearest within the bounds, and evaluates there. */
  public void moveTo(double[] coordinates) {
    Internals.of(this).moveTo(coordinates, 0, coordinates);
  }

  /** Moves to origin + t d, or to the nearest point within the bounds, and evaluates there. */
  public void moveTo(Point origin, double t, double[] d) {
    Internals.of(this).moveTo(origin.x(), t, d);
  }

  /**
   * Takes a differenced gradient or Jacobian again, by central differences whose steps are chosen
   * for this point. The gradient goes into a new array, and the run keeps to central differences
   * from then on. A gradient that the function gave, or that was refined already, stays as it is.
   */
  public void refineGradient() {
    Internals.of(this).refineGradient();
  }
}
