package io.optim.core.internal.linear;

import io.optim.core.internal.CancellationToken;

/** Lets a run's time limit, a stop or an interrupt end a long factorisation. */
public final class Checkpoints {
  /** Asking costs about as much as a hundred operations, so shorter pieces of work do not ask. */
  private static final long MIN_OPERATIONS = 1 << 13;

  private Checkpoints() {}

  /**
   * Calls {@link #now} before a piece of work of about this many operations, unless it is short.
   */
  public static void before(long operations) {
    if (operations >= MIN_OPERATIONS) {
      now();
    }
  }

  /**
   * Throws the signal of the thread's run if that must end. A run's first call is never cut short,
   * so that its result has a value.
   */
  public static void now() {
    CancellationToken token = CancellationToken.current();
    if (!token.isFirstCall()) {
      token.checkpoint();
    }
  }
}
