package io.optim.core;

/** Watches a run. It is called on the thread that drives the run. */
@FunctionalInterface
public interface Listener {
  /**
   * Receives the start and then each accepted step. The iteration is valid only during the call.
   */
  void onIteration(Iteration iteration);
}
