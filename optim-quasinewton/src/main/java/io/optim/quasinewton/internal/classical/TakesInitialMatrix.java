package io.optim.quasinewton.internal.classical;

import io.optim.quasinewton.Direction;

/** A direction that keeps an estimate H of the inverse Hessian, and can begin with a given one. */
public interface TakesInitialMatrix extends Direction {
  /** This direction with that H0. */
  Direction from(InitialMatrix matrix);
}
