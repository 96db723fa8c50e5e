package io.optim.derivativefree.internal;

import io.optim.core.Point;

/**
 * A search for lower values around a point, which the standard method can run as one of its stages.
 */
public interface LocalSearch {
  /** Takes a step and returns true, or returns false if the search has ended. */
  boolean step();

  /** Returns the best point so far. In noise it need not be the one with the lowest value. */
  Point best();
}
