package io.optim.core.internal.local;

import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.linear.Vectors;
import java.util.function.DoubleSupplier;

/** Watches the steps, at almost no cost, for signs that they no longer get anywhere. */
final class Progress {
  /** A differenced gradient sees little that the values do not, so level steps are idle too. */
  private static final int FEW_LEVEL_STEPS = 2;

  /** A quasi-Newton method that is converging sets a record for ‖g‖ at least this often. */
  private static final int FEW_IDLE_STEPS = 4;

  private final Evaluator f;
  private final double firstValue;
  private final int mostIdleSteps;
  private double lowestValue;
  private double lowestGradient = Double.POSITIVE_INFINITY;
  private double noise;
  private int idleSteps;
  private int levelSteps;
  private int retries;

  Progress(Evaluator f, Point start) {
    this.f = f;
    // A differenced gradient sees little that the values do not; an exact one falls unevenly.
    mostIdleSteps = f.hasGradient() ? 50 + Math.min(f.dimension(), 450) : 3;
    firstValue = start.value();
    lowestValue = firstValue;
  }

  /** A step is idle if it changes f by rounding at most, and sets no record for f or for ‖g‖. */
  void record(Point from, Point to, DoubleSupplier distance) {
    double value = to.value();
    double change = Math.abs(value - from.value());
    if (change > Math.max(2 * noise, 4 * Math.ulp(value))
        && (value < lowestValue || value - lowestValue > 1e-12 * Math.abs(value))) {
      // After a real fall, the noise that was measured higher up no longer applies.
      noise = change > 1e3 * noise ? 0 : noise;
      idleSteps = 0;
      levelSteps = 0;
      retries = 0;
      lowestGradient = Double.POSITIVE_INFINITY;
    } else {
      levelSteps++;
      double norm = f.bounds().isEmpty() ? Vectors.norm(to.gradient()) : distance.getAsDouble();
      idleSteps = norm < 0.99 * lowestGradient ? 0 : idleSteps + 1;
      lowestGradient = idleSteps == 0 ? norm : lowestGradient;
    }
    lowestValue = Math.min(lowestValue, value);
  }

  double noise() {
    return noise;
  }

  /** Takes a measurement of f's rounding, and returns whether it is news. */
  boolean raiseNoise(double measured) {
    boolean news = measured > Math.max(2 * noise, 1e-13 * Math.abs(lowestValue));
    noise = news ? measured : noise;
    return news;
  }

  boolean isStalled() {
    return idleSteps >= mostIdleSteps;
  }

  /** Allows a few fresh attempts between real decreases of f. */
  boolean mayRetry() {
    idleSteps = 0;
    return retries++ < 3;
  }

  /** Whether the last few steps were idle, which is reason enough to ask the judge. */
  boolean isIdling() {
    return f.hasGradient() ? idleSteps >= FEW_IDLE_STEPS : levelSteps >= FEW_LEVEL_STEPS;
  }

  /**
   * Whether f still moves and has more than doubled, which only a step taken without a test can do.
   */
  boolean hasDiverged(Point at) {
    return levelSteps == 0 && at.value() > firstValue + Math.max(1, Math.abs(firstValue));
  }
}
