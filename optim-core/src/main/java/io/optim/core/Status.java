package io.optim.core;

/**
 * How a run ended. A {@code Result} also gives the {@code Cause} of a failure, and a reason in
 * words.
 */
public enum Status {
  /** The point met the stopping rule's test of convergence. */
  CONVERGED,
  /** The limit on iterations was reached. */
  ITERATION_LIMIT,
  /** The limit on calls of the function was reached. */
  EVALUATION_LIMIT,
  /** The limit on running time was reached. */
  TIME_LIMIT,
  /** The caller asked to stop, or the thread was interrupted. */
  STOPPED,
  /** The method found no better point, and the stopping rule was not met. */
  NO_PROGRESS,
  /** The function kept improving without limit. */
  UNBOUNDED,
  /** The function or a derivative was NaN or infinite where the method could not back off. */
  NOT_FINITE
}
