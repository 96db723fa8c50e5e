package io.optim.quasinewton;

import io.optim.core.Details;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.linesearch.LineSearch;
import io.optim.linesearch.LineSearches;
import java.util.Optional;

/**
 * A rule that chooses the search direction d of a descent method. A direction is immutable, and
 * creates a new {@link State} for each run. {@link Directions} has the standard ones.
 */
@FunctionalInterface
public interface Direction {
  /** The state of a direction during one run, which may learn from the steps that are taken. */
  @FunctionalInterface
  interface State {
    /**
     * Computes the search direction at a point.
     *
     * @param at the current iterate
     * @param gradient the gradient at that point, with zeros for any variables that bounds hold
     * @param d the array that receives the direction; on entry it holds the previous direction
     */
    void compute(Point at, double[] gradient, double[] d);

    /** Updates the state with an accepted step. */
    default void update(Step step) {}

    /** Restarts the direction, by discarding what it has learnt from earlier steps. */
    default void reset() {}

    /** Records details of the last direction and update, for listeners and traces. */
    default void describe(Details details) {}

    /** Returns the estimate of the inverse Hessian as a new array, if the direction keeps one. */
    default Optional<double[][]> inverseHessian() {
      return Optional.empty();
    }
  }

  /** Creates the state for one run. */
  State start(Evaluator f);

  /** Returns the line search that suits this direction. The default is a strong Wolfe search. */
  default LineSearch lineSearch() {
    return LineSearches.strongWolfe();
  }

  /** Returns the first trial step that suits {@link #lineSearch()}. The default is t = 1. */
  default FirstStep firstStep() {
    return FirstStep.unit();
  }

  /** Returns the restart rule that suits this direction. The default is {@link Restart#never()}. */
  default Restart restart() {
    return Restart.never();
  }

  /**
   * Returns whether this direction can be used within bounds. That requires that d = −Hg for some
   * positive-definite H, and that {@link State#compute} may be called more than once at a point.
   */
  default boolean honoursBounds() {
    return false;
  }
}
