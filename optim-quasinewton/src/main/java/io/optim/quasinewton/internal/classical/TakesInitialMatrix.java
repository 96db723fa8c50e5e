package io.optim.quasinewton.internal.classical;

import io.optim.quasinewton.Direction;

/** A direction that keeps an estimate H of the inverse Hessian, and can start from a given H0. */
public interface TakesInitialMatrix extends Direction {
  /** Returns a copy of this direction that starts from the given matrix. */
  Direction from(InitialMatrix matrix);
}
