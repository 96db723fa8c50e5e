package io.optim.core.internal.local;

import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.linear.Vectors;
import java.util.function.DoubleSupplier;

/**
 * Detects, at almost no cost, that the steps of a local method no longer achieve anything.
 *
 * <p>A step is <em>level</em> if it changes f by no more than noise or rounding. A level step is
 * also <em>idle</em> unless it brings ‖g‖ to a new low. With bounds, where the gradient need not
 * vanish, the length of the step takes the place of ‖g‖. A few idle steps in a row call for the
 * optimality check, and many are a stall.
 */
final class StallDetector {
  /**
   * The level steps in a row that call for a check if the gradient is differenced. Such a gradient
   * shows little that the values do not, so a new low of ‖g‖ is no reason to wait.
   */
  private static final int LEVEL_STEPS_BEFORE_CHECK = 2;

  /**
   * The idle steps in a row that call for a check if the gradient is given. A quasi-Newton method
   * that is converging brings ‖g‖ to a new low at least this often.
   */
  private static final int IDLE_STEPS_BEFORE_CHECK = 4;

  /**
   * With a given gradient, a stall is this many idle steps in a row, plus one for each variable.
   * The allowance is generous because ‖g‖ falls unevenly.
   */
  private static final int BASE_IDLE_STEPS = 50;

  /** The most idle steps in a row that are allowed, however many variables there are. */
  private static final int MAX_IDLE_STEPS = 500;

  /**
   * The idle steps in a row that are a stall if the gradient is differenced, and so cannot lead on
   * where the values are level.
   */
  private static final int MAX_IDLE_STEPS_BY_DIFFERENCES = 3;

  /** A value that exceeds the lowest f by less than this fraction has only drifted by rounding. */
  private static final double ROUNDING_DRIFT = 1e-12;

  /**
   * After f has changed by this multiple of the noise, the old measurement of the noise no longer
   * applies.
   */
  private static final double NOISE_EXPIRY_RATIO = 1e3;

  /**
   * A new low of ‖g‖ must be below this fraction of the last, so that a slow creep does not count.
   */
  private static final double GRADIENT_REDUCTION = 0.99;

  /**
   * Noise up to this fraction of f is ordinary rounding, which every line search already expects.
   */
  private static final double USUAL_ROUNDING = 1e-13;

  /** A change in f of this many units in the last place is put down to rounding. */
  static final int ROUNDING_ULPS = 4;

  private final Evaluator f;
  private final double initialValue;
  private final int maxIdleSteps;
  private double lowestValue;
  private double lowestGradient = Double.POSITIVE_INFINITY;
  private double noise;
  private int idleSteps;
  private int levelSteps;

  StallDetector(Evaluator f, Point start) {
    this.f = f;
    maxIdleSteps =
        f.hasGradient()
            ? BASE_IDLE_STEPS + Math.min(f.dimension(), MAX_IDLE_STEPS - BASE_IDLE_STEPS)
            : MAX_IDLE_STEPS_BY_DIFFERENCES;
    initialValue = start.value();
    lowestValue = initialValue;
  }

  /** Classifies an accepted step as making progress, level or idle. */
  void record(Point from, Point to, DoubleSupplier distance) {
    double value = to.value();
    double change = Math.abs(value - from.value());
    if (change > Math.max(2 * noise, ROUNDING_ULPS * Math.ulp(value))
        && (value < lowestValue || value - lowestValue > ROUNDING_DRIFT * Math.abs(value))) {
      noise = change > NOISE_EXPIRY_RATIO * noise ? 0 : noise;
      idleSteps = 0;
      levelSteps = 0;

      lowestGradient = Double.POSITIVE_INFINITY;
    } else {
      levelSteps++;
      double norm = f.bounds().isEmpty() ? Vectors.norm(to.gradient()) : distance.getAsDouble();
      idleSteps = norm < GRADIENT_REDUCTION * lowestGradient ? 0 : idleSteps + 1;
      lowestGradient = idleSteps == 0 ? norm : lowestGradient;
    }
    lowestValue = Math.min(lowestValue, value);
  }

  /** Returns the known bound on the noise in f, or zero if none is known. */
  double noise() {
    return noise;
  }

  /**
   * Adopts a measured bound on the noise if it is clearly above the known one, and returns whether
   * it was.
   */
  boolean raiseNoise(double measured) {
    boolean isHigher = measured > Math.max(2 * noise, USUAL_ROUNDING * Math.abs(lowestValue));
    noise = isHigher ? measured : noise;
    return isHigher;
  }

  boolean isStalled() {
    return idleSteps >= maxIdleSteps;
  }

  /** Gives a restarted method its whole allowance of idle steps again. */
  void restart() {
    idleSteps = 0;
  }

  /** Returns whether the last step changed f by more than noise or rounding. */
  boolean madeProgress() {
    return levelSteps == 0;
  }

  /** Returns whether the last few steps achieved so little that the optimality check should run. */
  boolean isIdling() {
    return f.hasGradient()
        ? idleSteps >= IDLE_STEPS_BEFORE_CHECK
        : levelSteps >= LEVEL_STEPS_BEFORE_CHECK;
  }

  /**
   * Returns whether f is still changing and has risen by more than max(1, |f|) of its first value.
   * Only steps that are taken without a test of decrease can do that.
   */
  boolean hasDiverged(Point at) {
    return madeProgress() && at.value() > initialValue + Math.max(1, Math.abs(initialValue));
  }
}
