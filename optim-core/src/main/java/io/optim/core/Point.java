package io.optim.core;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A place with the function's value and gradient there, as a method sees them: negated for a
 * maximisation, and +∞ in place of NaN. A point from {@link Evaluator#newPoint()} can be moved
 * again and again without allocating. Its arrays are lent, not copied: read them only.
 */
public final class Point {
  private static final double[][] NO_ROWS = {};

  private final @Nullable Evaluator evaluator;
  private final double[] x;
  private final @Nullable Linearization linearization;
  private double[] gradient;
  private double[][] jacobian = NO_ROWS;
  private @Nullable ConstraintState compliance;
  private double value = Double.POSITIVE_INFINITY;
  private double noise = Double.NaN;
  private boolean hasGradient;
  private boolean calibrated;

  /** Whether it came from a batch, which asks for no derivative even if it is given. */
  private boolean valuesOnly;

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

  /** The same, with how it stands with the constraints. */
  static Point of(double[] x, double value, ConstraintState standing) {
    Point point = of(x, value);
    point.compliance = standing;
    return point;
  }

  /** A point of a batch. */
  static Point valued(Evaluator evaluator, double[] x, double value, ConstraintState standing) {
    Point point = new Point(evaluator, x.clone());
    point.value = value;
    point.compliance = standing;
    point.valuesOnly = true;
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
    if (valuesOnly && evaluator().givesAnyGradient()) {
      moveTo(x.clone());
    }
    if (!hasGradient) {
      calibrated = evaluator().differences().gradient(this, gradient);
      hasGradient = true;
    }
    return gradient;
  }

  /** The value of each row of the constraints, or NaN where it is not defined. */
  public double[] constraints() {
    return judged().values();
  }

  /** The gradient of each row, taken by finite differences on first use if it is not given. */
  public double[][] jacobian() {
    gradient();
    return jacobianBuffer();
  }

  /** The furthest that a row is from its limits; +∞ if one is not defined. */
  public double violation() {
    return judged().violation();
  }

  /** Whether each row is within its tolerance of its limits. */
  public boolean feasible() {
    return judged().feasible();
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
   * Takes a differenced gradient or Jacobian again, into a new array: by central differences from
   * now on, with steps chosen for this place. A gradient that the function gave, or that was
   * already taken that way, stays as it is.
   */
  public void refineGradient() {
    if (!evaluator().givesEveryGradient() && !calibrated) {
      if (valuesOnly && evaluator().givesAnyGradient()) {
        moveTo(x.clone());
      }
      double[] refined = gradient.clone();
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

  double[][] jacobianBuffer() {
    if (jacobian.length == 0) {
      jacobian =
          new double[evaluator().constraintLimits().map(Bounds::dimension).orElse(0)][x.length];
    }
    return jacobian;
  }

  /** Empty for a point made by {@link #of(double[], double)}. */
  Optional<ConstraintState> compliance() {
    return Optional.ofNullable(compliance);
  }

  void reconsider(ConstraintState standing) {
    compliance = standing;
  }

  private ConstraintState judged() {
    if (compliance == null) {
      throw new IllegalStateException(
          "only a point that the evaluator has evaluated knows its constraints");
    }
    return compliance;
  }

  void set(double newValue, ConstraintState standing) {
    compliance = standing;
    valuesOnly = false;
    value = newValue;
    noise = Double.NaN;
    calibrated = false;
    hasGradient = evaluator().givesEveryGradient();
  }

  private Evaluator evaluator() {
    if (evaluator == null) {
      throw new IllegalStateException("a point made by Point.of cannot move and has no gradient");
    }
    return evaluator;
  }
}
