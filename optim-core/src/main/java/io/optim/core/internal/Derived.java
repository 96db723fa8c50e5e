package io.optim.core.internal;

import java.util.Optional;

/**
 * Marks a function that a method has built from the user's. Its gradient is never audited, and its
 * bounds are never named in a reason: the user does not know its variables.
 */
public interface Derived {
  /** The seeds of the user's run, which a random method inside it shares. */
  interface Seeds {
    /** One for a method that was given none. */
    long choose();

    /** Takes the one that a method uses. */
    void report(long seed);
  }

  /** Empty if no random method is run on it. */
  default Optional<Seeds> seeds() {
    return Optional.empty();
  }
}
