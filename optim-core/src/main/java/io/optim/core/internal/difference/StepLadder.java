package io.optim.core.internal.difference;

/**
 * Finds the step of a central difference for one variable, by trying steps a factor of ten apart.
 * Rounding spoils the small ones and truncation the large; the best is where neighbours agree.
 */
final class StepLadder {
  private static final double RUNG = 10;
  private static final double GOOD_ENOUGH = 1e-8;

  private final double first;
  private final double smallest;
  private final double largest;
  private double step;
  private double previous = Double.NaN;
  private boolean climbing = true;
  private boolean done;
  private double firstEstimate = Double.NaN;
  private double bestStep;
  private double bestSpread;
  private double bestEstimate = Double.NaN;
  private double bestError = Double.POSITIVE_INFINITY;

  StepLadder(double x, double typicalSize) {
    first = 1e-7 * Math.max(Math.abs(x), 1e-4 * typicalSize);
    smallest = 1e-6 * first;
    largest = 0.02 * Math.max(Math.abs(x), 1);
    step = first;
    bestStep = first;
  }

  /** The step to try next. */
  double step() {
    return step;
  }

  boolean done() {
    return done;
  }

  double bestStep() {
    return bestStep;
  }

  double bestEstimate() {
    return bestEstimate;
  }

  /** How far a true derivative could be from the best estimate. */
  double doubt() {
    return 100 * bestError + bestSpread + Double.MIN_VALUE;
  }

  /**
   * Takes the estimate at the current step, with the error that rounding f gives it. {@code spread}
   * is the gap between the two one-sided slopes. If f did not change at all, agreement proves
   * nothing.
   */
  void accept(double estimate, double rounding, double spread) {
    boolean changed = estimate != 0 || spread != 0;
    double error = Math.abs(estimate - previous) + rounding;
    boolean improved = changed && error < bestError;
    if (improved || (bestError == Double.POSITIVE_INFINITY && Double.isFinite(estimate))) {
      bestStep = step;
      bestEstimate = estimate;
      bestSpread = Double.isFinite(spread) ? spread : 0;
      bestError = improved ? error : bestError;
    }
    if (step == first) {
      firstEstimate = estimate;
    }
    previous = estimate;
    if (bestError <= GOOD_ENOUGH * Math.abs(bestEstimate)) {
      done = true;
    } else if (!climbing) {
      step /= RUNG;
      done = step < smallest || !changed || (!improved && Double.isFinite(bestError));
    } else if (Double.isFinite(estimate) && !(error > 30 * bestError) && step * RUNG <= largest) {
      step *= RUNG;
    } else {
      // If the lowest rungs were the best, truncation may already spoil them: look below.
      done = bestStep > 2 * RUNG * first;
      climbing = false;
      step = first / RUNG;
      previous = firstEstimate;
    }
  }
}
