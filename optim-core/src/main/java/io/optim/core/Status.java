package io.optim.core;

/** How a run ended. {@link Result#reason()} has the figures and, on failure, what to try. */
public enum Status {
  /** The point met the stopping rule's test of convergence. */
  CONVERGED,
  /** The allowed iterations were spent. */
  ITERATION_LIMIT,
  /** The allowed calls of the function were spent. */
  EVALUATION_LIMIT,
  /** The allowed time was spent. */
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
