package io.optim.core;

/** Watches a run, on the thread that drives it. */
@FunctionalInterface
public interface Listener {
  /** Sees the start and then each accepted step. The iteration is valid only during the call. */
  void onIteration(Iteration iteration);
}
