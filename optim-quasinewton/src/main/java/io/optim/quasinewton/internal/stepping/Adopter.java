package io.optim.quasinewton.internal.stepping;

import io.optim.core.internal.convergence.LocalModel;

/** A direction that follows no fixed formula, and so may use a measured model of f. */
public interface Adopter {
  /** Replaces what was learnt by the model, and returns whether that was possible. */
  boolean adopt(LocalModel model);
}
