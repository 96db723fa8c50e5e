package io.optim.derivativefree.internal;

import io.optim.core.Point;

/** A way to look for lower values around a point, until it has no more to offer. */
public interface LocalSearch {
  /** Takes a step and returns true, or returns false for good. */
  boolean step();

  /** The best point that it can vouch for. */
  Point best();
}
