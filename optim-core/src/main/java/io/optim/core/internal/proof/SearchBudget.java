package io.optim.core.internal.proof;

import io.optim.core.Limits;
import java.time.Duration;

/** The work that a search of boxes may do. */
public final class SearchBudget {
  /** In interval operations, roughly: some seconds. */
  private static final double DEFAULT_WORK = 1.5e8;

  /** A formula with fewer variables than this gets proportionally less of the default work. */
  private static final double FULL_WORK_VARIABLES = 6.0;

  private final long startNanos = System.nanoTime();
  private final long maxNanos;
  private long remainingBoxes;

  /**
   * The limits on iterations and evaluations both count boxes. With no limit at all, it is the
   * usual work.
   */
  public SearchBudget(Limits limits, IntervalExtension f) {

    maxNanos = limits.maxTime().map(Duration::toNanos).orElse(Long.MAX_VALUE);
    remainingBoxes =
        Math.min(
            limits.maxIterations().orElse(Long.MAX_VALUE),
            limits.maxEvaluations().orElse(Long.MAX_VALUE));
    if (remainingBoxes == Long.MAX_VALUE && maxNanos == Long.MAX_VALUE) {
      // Few variables need few boxes, so there a long search only means a curve of points.
      remainingBoxes =
          (long)
              (DEFAULT_WORK
                  * Math.min(1, f.tape.variables().size() / FULL_WORK_VARIABLES)
                  / f.cost());
    }
  }

  /** Whether there is time left, and the thread has not been interrupted. */
  public boolean hasTime() {
    return System.nanoTime() - startNanos < maxNanos && !Thread.currentThread().isInterrupted();
  }

  /** Takes one box, if it may. */
  boolean spend() {
    return remainingBoxes-- > 0 && hasTime();
  }
}
