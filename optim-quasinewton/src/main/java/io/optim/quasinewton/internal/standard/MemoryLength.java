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
  private static final int MAX_FULL_MEMORY_DIMENSION = 500;

  /** From this size on, the solver's own time weighs enough for the memory to start short. */
  private static final int MIN_ADAPTIVE_DIMENSION = 1000;

  /** Within bounds a long memory saves a quarter of the calls, and so pays for longer. */
  private static final int MIN_ADAPTIVE_DIMENSION_WITH_BOUNDS = 10_001;

  /** With fewer pairs, even a well-conditioned problem ends with a steeper slope. */
  private static final int SHORT_MEMORY = 8;

  private static final int LONG_MEMORY = 30;

  /** The memory grows until it has so many entries of s, which makes 32 MB of pairs. */
  private static final int MAX_ENTRIES = 2_000_000;

  /** However long the vectors, it may grow to this. */
  private static final int MIN_CAPACITY = 10;

  /** A run is slow if its s'y takes more steps than this to lose a digit. */
  private static final int MAX_STEPS_PER_DECADE = 20;

  private static final double DECADE = 10;

  /** A step has met a stiff direction if 1/cos² of the angle between H0 y and s is above this. */
  private static final double STIFF_MISMATCH = 1e3;

  /**
   * While s'y shrinks by this factor a step, the run is about to end, or is using up a few stiff
   * directions. Their pairs will be needed as soon as it turns to the others.
   */
  private static final double FAST_RATE = 0.3;

  private final int capacity;
  private boolean isLong;
  private boolean isFast;
  private double fastCurvature = Double.NaN;
  private double lastDecade = Double.POSITIVE_INFINITY;
  private int stepsSinceDecade;

  MemoryLength(Evaluator f) {
    int n = f.dimension();
    capacity =
        n <= MAX_FULL_MEMORY_DIMENSION
            ? Math.max(LONG_MEMORY, 2 * n)
            : Math.max(MIN_CAPACITY, Math.min(LONG_MEMORY, MAX_ENTRIES / n));
    isLong =
        n < (f.bounds().isPresent() ? MIN_ADAPTIVE_DIMENSION_WITH_BOUNDS : MIN_ADAPTIVE_DIMENSION);
  }

  int capacity() {
    return capacity;
  }

  /** Sees a step's s'y, and its 1/cos². */
  void observe(double curvature, double mismatch) {
    fastCurvature = Double.isNaN(fastCurvature) ? curvature : FAST_RATE * fastCurvature;
    isFast = curvature < fastCurvature;
    if (curvature < lastDecade / DECADE) {
      lastDecade = curvature;
      stepsSinceDecade = 0;
    }
    isLong |= mismatch > STIFF_MISMATCH || ++stepsSinceDecade > MAX_STEPS_PER_DECADE;
  }

  /** The pairs to keep. */
  int length() {
    return isLong || isFast ? capacity : SHORT_MEMORY;
  }
}
