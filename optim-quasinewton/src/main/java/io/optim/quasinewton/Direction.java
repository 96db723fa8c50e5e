package io.optim.quasinewton;

import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.linesearch.LineSearch;
import io.optim.linesearch.LineSearches;
import java.util.Optional;

/**
 * A way to choose where to search: an immutable description, which makes fresh state for each run.
 */
@FunctionalInterface
public interface Direction {
  /** One run's use of a direction; it may learn from the steps taken. */
  @FunctionalInterface
  interface State {
    /**
     * Writes the direction at a point into d, which still holds the previous one. The gradient is
     * the point's, with zeros for any variables that bounds hold still.
     */
    void compute(Point at, double[] gradient, double[] d);

    /** Learns from an accepted step. */
    default void update(Step step) {}

    /** Forgets what was learnt: a restart. */
    default void reset() {}

    /** Tells listeners about the last direction and update. */
    default void describe(Details details) {}

    /** The estimate of the inverse Hessian, as a new array, if there is one. */
    default Optional<double[][]> inverseHessian() {
      return Optional.empty();
    }
  }

  /** Makes the state for one run. */
  State start(Evaluator f);

  /** The line search that suits this direction; by default, strong Wolfe. */
  default LineSearch lineSearch() {
    return LineSearches.strongWolfe();
  }

  /** The first trial step that suits {@link #lineSearch()}; by default, 1. */
  default FirstStep firstStep() {
    return FirstStep.unit();
  }

  /** The restart that suits this direction; by default, none. */
  default Restart restart() {
    return Restart.never();
  }

  /**
   * Whether it can work within bounds. That holds if d = −Hg for some positive-definite H, and
   * {@link State#compute} may be called more than once at a point.
   */
  default boolean honoursBounds() {
    return false;
  }
}
