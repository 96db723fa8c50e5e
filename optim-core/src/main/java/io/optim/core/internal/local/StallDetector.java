package io.optim.core.internal.local;

import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.linear.Vectors;
import java.util.function.DoubleSupplier;

/** Watches the steps, at almost no cost, for signs that they no longer get anywhere. */
final class StallDetector {
  /** A differenced gradient sees little that the values do not, so level steps are idle too. */
  private static final int LEVEL_STEPS_BEFORE_CHECK = 2;

  /** A quasi-Newton method that is converging sets a record for ‖g‖ at least this often. */
  private static final int IDLE_STEPS_BEFORE_CHECK = 4;

  /** An exact gradient falls unevenly: so many idle steps, and one more a variable, are allowed. */
  private static final int BASE_IDLE_STEPS = 50;

  private static final int MAX_IDLE_STEPS = 500;

  /** A differenced gradient sees little that the values do not. */
  private static final int MAX_IDLE_STEPS_BY_DIFFERENCES = 3;

  /** A rise above the lowest f by less than this part of it is the wandering of rounding. */
  private static final double ROUNDING_DRIFT = 1e-12;

  /** After a fall of so many times the noise, what was measured higher up no longer applies. */
  private static final double NOISE_EXPIRY_RATIO = 1e3;

  /** A record for ‖g‖ is below this part of the last, so that creeping sets none. */
  private static final double GRADIENT_REDUCTION = 0.99;

  /** Noise up to this part of f is the rounding that any search expects. */
  private static final double USUAL_ROUNDING = 1e-13;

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

  /** A step is idle if it changes f by rounding at most, and sets no record for f or for ‖g‖. */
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

  double noise() {
    return noise;
  }

  /** Takes a measurement of f's rounding, and returns whether it is news. */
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

  /** Returns whether the last step was not level. */
  boolean madeProgress() {
    return levelSteps == 0;
  }

  /** Whether the last few steps were idle, which is reason enough to ask the judge. */
  boolean isIdling() {
    return f.hasGradient()
        ? idleSteps >= IDLE_STEPS_BEFORE_CHECK
        : levelSteps >= LEVEL_STEPS_BEFORE_CHECK;
  }

  /**
   * Whether f still moves and has more than doubled, which only a step taken without a test can do.
   */
  boolean hasDiverged(Point at) {
    return madeProgress() && at.value() > initialValue + Math.max(1, Math.abs(initialValue));
  }
}
