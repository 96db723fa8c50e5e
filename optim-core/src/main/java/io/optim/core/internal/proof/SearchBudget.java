package io.optim.core.internal.proof;

import io.optim.core.Limits;
import java.time.Duration;

/** The time and the number of boxes that a search for stationary points may still use. */
public final class SearchBudget {
  /** The default work, as a rough count of interval operations. It takes some seconds. */
  private static final double DEFAULT_WORK = 1.5e8;

  /** A formula with fewer variables than this gets proportionally less of the default work. */
  private static final double FULL_WORK_VARIABLES = 6.0;

  private final long startNanos = System.nanoTime();
  private final long maxNanos;
  private long remainingBoxes;

  /**
   * Starts the clock. The limits on iterations and on evaluations both count boxes. If there is no
   * limit at all, the number of boxes follows from the default work.
   */
  public SearchBudget(Limits limits, IntervalExtension f) {

    maxNanos = limits.maxTime().map(Duration::toNanos).orElse(Long.MAX_VALUE);
    remainingBoxes =
        Math.min(
            limits.maxIterations().orElse(Long.MAX_VALUE),
            limits.maxEvaluations().orElse(Long.MAX_VALUE));
    if (remainingBoxes == Long.MAX_VALUE && maxNanos == Long.MAX_VALUE) {
      // Few variables need few boxes, so a long search among them only means a curve of stationary
      // points.
      remainingBoxes =
          (long)
              (DEFAULT_WORK
                  * Math.min(1, f.tape.variables().size() / FULL_WORK_VARIABLES)
                  / f.cost());
    }
  }

  /** Returns whether time remains and the thread has not been interrupted. */
  public boolean hasTime() {
    return System.nanoTime() - startNanos < maxNanos && !Thread.currentThread().isInterrupted();
  }

  /** Charges one box to the budget, and returns whether the budget allows it. */
  boolean spend() {
    return remainingBoxes-- > 0 && hasTime();
  }
}
