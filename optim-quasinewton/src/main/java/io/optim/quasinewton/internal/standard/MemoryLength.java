package io.optim.quasinewton.internal.standard;

import io.optim.core.Evaluator;

/**
 * Chooses how many pairs (s, y) the default direction keeps. With many variables, each pair costs
 * time in every step but saves calls only on a hard problem. The memory of a large problem
 * therefore starts short. It becomes long for good after a stiff step or slow progress, and is also
 * long while s'y decreases fast.
 */
final class MemoryLength {
  /**
   * The most variables for which the memory holds at least 2n pairs. Those amount to a full matrix,
   * at O(n²) operations a step, whose H0 can still be revised.
   */
  private static final int MAX_FULL_MEMORY_DIMENSION = 500;

  /**
   * The fewest variables for which the memory starts short, because the solver's own time then
   * matters.
   */
  private static final int MIN_ADAPTIVE_DIMENSION = 1000;

  /**
   * The fewest variables for which the memory starts short if there are bounds. A long memory then
   * saves a quarter of the calls, and so pays on larger problems.
   */
  private static final int MIN_ADAPTIVE_DIMENSION_WITH_BOUNDS = 10_001;

  /**
   * The length of a short memory. With fewer pairs, even a well-conditioned problem ends with a
   * larger gradient.
   */
  private static final int SHORT_MEMORY = 8;

  /** The length of a long memory, unless the vectors are very short or very long. */
  private static final int LONG_MEMORY = 30;

  /** Limits the total number of entries in the steps s, so that the pairs take about 32 MB. */
  private static final int MAX_ENTRIES = 2_000_000;

  /** The memory may grow to this many pairs, however long the vectors are. */
  private static final int MIN_CAPACITY = 10;

  /** A run counts as slow if s'y takes more steps than this to decrease tenfold. */
  private static final int MAX_STEPS_PER_DECADE = 20;

  private static final double DECADE = 10;

  /** A step has met a stiff direction if 1/cos² of the angle between H0 y and s exceeds this. */
  private static final double STIFF_MISMATCH = 1e3;

  /**
   * Progress counts as fast while s'y has shrunk by at least this factor per step, on average since
   * the first step. The run is then either about to end, or minimising along a few stiff
   * directions, whose pairs it will need as soon as it turns to the other directions.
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

  /**
   * Records a step's curvature s'y, and its mismatch as {@link DiagonalScaling#update} returns it.
   */
  void observe(double curvature, double mismatch) {
    fastCurvature = Double.isNaN(fastCurvature) ? curvature : FAST_RATE * fastCurvature;
    isFast = curvature < fastCurvature;
    if (curvature < lastDecade / DECADE) {
      lastDecade = curvature;
      stepsSinceDecade = 0;
    }
    isLong |= mismatch > STIFF_MISMATCH || ++stepsSinceDecade > MAX_STEPS_PER_DECADE;
  }

  /** Returns the number of pairs to keep at present. */
  int length() {
    return isLong || isFast ? capacity : SHORT_MEMORY;
  }
}
