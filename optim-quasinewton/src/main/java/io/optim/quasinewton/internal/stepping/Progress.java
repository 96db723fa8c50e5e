package io.optim.quasinewton.internal.stepping;

import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.convergence.Examiner;
import io.optim.core.internal.convergence.Sizes;
import io.optim.core.internal.linear.Vectors;
import io.optim.quasinewton.Step;

/** Watches the steps, at almost no cost, for signs that the neighbourhood deserves examining. */
final class Progress {
  private final Evaluator f;
  private final int mostIdleSteps;
  private double lowestValue;
  private double lowestGradient = Double.POSITIVE_INFINITY;
  private double noise;
  private int idleSteps;
  private int retries;
  private long nextExamination;
  private long pause = 1;

  Progress(Evaluator f, Point start) {
    this.f = f;
    // A differenced gradient sees little that the values do not; an exact one falls unevenly.
    mostIdleSteps = f.hasGradient() ? 50 + Math.min(f.dimension(), 450) : 3;
    lowestValue = start.value();
  }

  /** A step is idle if it changes f by rounding at most, and sets no record for f or for ‖g‖. */
  void record(Step step) {
    double value = step.to().value();
    double change = Math.abs(value - step.from().value());
    if (change > Math.max(2 * noise, 4 * Math.ulp(value))
        && (value < lowestValue || value - lowestValue > 1e-12 * Math.abs(value))) {
      // After a real fall, the noise that was measured higher up no longer applies.
      noise = change > 1e3 * noise ? 0 : noise;
      idleSteps = 0;
      retries = 0;
      lowestGradient = Double.POSITIVE_INFINITY;
    } else {
      double norm =
          f.bounds().isEmpty()
              ? Vectors.norm(step.to().gradient())
              : step.length() * Vectors.norm(step.direction());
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

  /**
   * Whether the last step was small or, at the start, the gradient is zero. Each false alarm
   * doubles the wait for the next, so that a slow method is not examined at every step.
   */
  boolean looksSettled(Step step) {
    if (step.index() == 0) {
      return Vectors.maxAbs(step.to().gradient()) == 0;
    }
    if (step.index() >= 128 && Long.bitCount(step.index()) == 1) {
      // Towards a singular minimum the steps shrink too slowly for the usual sign.
      return step.length() * Sizes.coarseLength(f, step.to().x(), step.direction())
          <= Examiner.SINGULAR_TOLERANCE;
    }
    if (step.index() < nextExamination
        || !(Sizes.isSmall(f, step.to().x(), step.length(), step.direction(), Examiner.TOLERANCE)
            || gradientCollapsed(step))) {
      return false;
    }
    nextExamination = step.index() + pause;
    pause *= 2;
    return true;
  }

  /** Whether a long step landed on a stationary point, as the last one on a quadratic does. */
  private boolean gradientCollapsed(Step step) {
    double[] g = step.to().gradient();
    double negligible = 1e-12 * (step.from().value() - step.to().value());
    double[] d = step.direction();
    for (int i = 0; i < g.length; i++) {
      if (!(Math.abs(g[i]) * Math.max(Math.abs(step.length() * d[i]), Math.abs(step.to().x()[i]))
          <= negligible)) {
        return false;
      }
    }
    return true;
  }
}
