package io.optim.core;

import org.jspecify.annotations.Nullable;

/**
 * A place with the function's value and gradient there, as a method sees them: negated for a
 * maximisation, and +∞ in place of NaN. A point from {@link Evaluator#newPoint()} can be moved
 * again and again without allocating. Its arrays are lent, not copied: read them only.
 */
public final class Point {
  private final @Nullable Evaluator evaluator;
  private final double[] x;
  private final @Nullable Linearization linearization;
  private double[] gradient;
  private double value = Double.POSITIVE_INFINITY;
  private double noise = Double.NaN;
  private boolean hasGradient;
  private boolean calibrated;

  Point(@Nullable Evaluator evaluator, double[] x) {
    this.evaluator = evaluator;
    this.x = x;
    this.linearization =
        evaluator != null && evaluator.usesResiduals() ? new Linearization(x.length) : null;
    this.gradient = new double[evaluator == null ? 0 : x.length];
  }

  /**
   * A copy of x with a value that the evaluator gave for it. It cannot move and has no gradient.
   */
  public static Point of(double[] x, double value) {
    Point point = new Point(null, x.clone());
    point.value = value;
    return point;
  }

  /** The coordinates. */
  public double[] x() {
    return x;
  }

  /** The value. */
  public double value() {
    return value;
  }

  /** The gradient, taken by finite differences on first use if the function gives none. */
  public double[] gradient() {
    if (!hasGradient) {
      calibrated = evaluator().differences().gradient(this, gradient);
      hasGradient = true;
    }
    return gradient;
  }

  /**
   * For a method that {@linkplain Method#usesResiduals() uses residuals}: the upper triangle R, of
   * size n + 1, in [J r] = QR. So ‖J d + r‖ = ‖R (d, 1)‖ for every step d. The Jacobian is taken by
   * finite differences on first use if the function gives none.
   */
  public double[][] triangle() {
    if (linearization == null) {
      throw new IllegalStateException(
          "only the points of a method that uses residuals have a triangle");
    }
    gradient();
    return linearization.triangle();
  }

  /**
   * The standard deviation of the noise in f near this point, rounding included. The first use
   * measures it, by about eight calls.
   */
  public double noise() {
    if (Double.isNaN(noise)) {
      noise = evaluator().differences().noise(this);
    }
    return noise;
  }

  /** Moves to the given coordinates, or the nearest within the bounds, and evaluates there. */
  public void moveTo(double[] coordinates) {
    evaluator().calls().move(this, coordinates, 0, coordinates);
  }

  /** Moves to origin + t d, or the nearest point within the bounds, and evaluates there. */
  public void moveTo(Point origin, double t, double[] d) {
    evaluator().calls().move(this, origin.x, t, d);
  }

  /**
   * Takes a differenced gradient again, into a new array: by central differences from now on, with
   * steps chosen for this place. A gradient that the function gave, or that was already taken that
   * way, stays as it is.
   */
  public void refineGradient() {
    if (!evaluator().hasGradient() && !calibrated) {
      double[] refined = new double[x.length];
      evaluator().differences().refinedGradient(this, refined);
      gradient = refined;
      calibrated = true;
      hasGradient = true;
    }
  }

  @Nullable Linearization linearization() {
    return linearization;
  }

  boolean hasGradient() {
    return hasGradient;
  }

  double[] gradientBuffer() {
    return gradient;
  }

  void set(double newValue, boolean gradientKnown) {
    value = newValue;
    noise = Double.NaN;
    calibrated = false;
    hasGradient = gradientKnown;
  }

  private Evaluator evaluator() {
    if (evaluator == null) {
      throw new IllegalStateException("a point made by Point.of cannot move and has no gradient");
    }
    return evaluator;
  }
}
