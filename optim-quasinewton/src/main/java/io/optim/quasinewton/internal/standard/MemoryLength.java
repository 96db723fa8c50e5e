package io.optim.quasinewton.internal.standard;

import io.optim.core.Evaluator;

/**
 * How many pairs the standard method keeps. With many variables each pair costs time in every step,
 * and saves calls only on a hard problem. So the memory starts short, and grows on signs of one.
 */
final class MemoryLength {
  /**
   * Up to this size the memory holds 2n pairs. That is a whole matrix, at O(n²) a step, whose H0
   * can still be revised.
   */
  private static final int MOST_FOR_WHOLE_MATRIX = 500;

  /** From this size on, the solver's own time weighs enough for the memory to start short. */
  private static final int MANY = 1000;

  /** Within bounds a long memory saves a quarter of the calls, and so pays for longer. */
  private static final int MANY_WITHIN_BOUNDS = 10_001;

  /** With fewer pairs, even a well-conditioned problem ends with a steeper slope. */
  private static final int SHORT = 8;

  private static final int LONG = 30;

  /** The memory grows until it has so many entries of s, which makes 32 MB of pairs. */
  private static final int MOST_ENTRIES = 2_000_000;

  /** However long the vectors, it may grow to this. */
  private static final int LEAST_CAPACITY = 10;

  /** A run is slow if its s'y takes more steps than this to lose a digit. */
  private static final int STEPS_FOR_A_DIGIT = 20;

  private static final double DIGIT = 10;

  /** A step has met a stiff direction if 1/cos² of the angle between H0 y and s is above this. */
  private static final double STIFF = 1e3;

  /**
   * While s'y shrinks by this factor a step, the run is about to end, or is using up a few stiff
   * directions. Their pairs will be needed as soon as it turns to the others.
   */
  private static final double BRISK = 0.3;

  private final int capacity;
  private boolean isLong;
  private boolean isBrisk;
  private double briskCurvature = Double.NaN;
  private double lastDigit = Double.POSITIVE_INFINITY;
  private int stepsSinceDigit;

  MemoryLength(Evaluator f) {
    int n = f.dimension();
    capacity =
        n <= MOST_FOR_WHOLE_MATRIX
            ? Math.max(LONG, 2 * n)
            : Math.max(LEAST_CAPACITY, Math.min(LONG, MOST_ENTRIES / n));
    isLong = n < (f.bounds().isPresent() ? MANY_WITHIN_BOUNDS : MANY);
  }

  int capacity() {
    return capacity;
  }

  /** Sees a step's s'y, and its 1/cos². */
  void see(double curvature, double mismatch) {
    briskCurvature = Double.isNaN(briskCurvature) ? curvature : BRISK * briskCurvature;
    isBrisk = curvature < briskCurvature;
    if (curvature < lastDigit / DIGIT) {
      lastDigit = curvature;
      stepsSinceDigit = 0;
    }
    isLong |= mismatch > STIFF || ++stepsSinceDigit > STEPS_FOR_A_DIGIT;
  }

  /** The pairs to keep. */
  int wanted() {
    return isLong || isBrisk ? capacity : SHORT;
  }
}
