package io.optim.core.internal.proof;

import io.optim.core.Limits;
import java.time.Duration;

/** The work that a search of boxes may do. */
public final class SearchBudget {
  /** In interval operations, roughly: some seconds. */
  private static final double USUAL_WORK = 1.5e8;

  private final long begun = System.nanoTime();
  private final long nanos;
  private long boxes;

  /**
   * The limits on iterations and evaluations both count boxes. With no limit at all, it is the
   * usual work.
   */
  public SearchBudget(Limits limits, Enclosure f) {

    nanos = limits.maxTime().map(Duration::toNanos).orElse(Long.MAX_VALUE);
    boxes =
        Math.min(
            limits.maxIterations().orElse(Long.MAX_VALUE),
            limits.maxEvaluations().orElse(Long.MAX_VALUE));
    if (boxes == Long.MAX_VALUE && nanos == Long.MAX_VALUE) {
      // Few variables need few boxes, so there a long search only means a curve of points.
      boxes = (long) (USUAL_WORK * Math.min(1, f.tape.variables().size() / 6.0) / f.cost());
    }
  }

  /** Whether there is time left, and the thread has not been interrupted. */
  public boolean hasTime() {
    return System.nanoTime() - begun < nanos && !Thread.currentThread().isInterrupted();
  }

  /** Takes one box, if it may. */
  boolean spend() {
    return boxes-- > 0 && hasTime();
  }
}
