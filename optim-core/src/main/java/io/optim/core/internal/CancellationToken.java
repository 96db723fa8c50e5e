package io.optim.core.internal;

/**
 * The run that a call of the function belongs to, for a function that waits long for something
 * outside. It goes with the thread, so that it still reaches one which the user has wrapped.
 */
public abstract class CancellationToken {
  /** A function that waits asks this often whether it is still wanted. */
  public static final long POLL_MILLIS = 50;

  private static final CancellationToken NO_RUN =
      new CancellationToken() {
        @Override
        public void checkpoint() {}

        @Override
        public boolean isFirstCall() {
          return true;
        }
      };

  private static final ThreadLocal<CancellationToken> CURRENT =
      ThreadLocal.withInitial(() -> NO_RUN);

  /** For the loop and its batches. */
  protected CancellationToken() {}

  /** That of this thread. */
  public static CancellationToken current() {
    return CURRENT.get();
  }

  /** Oversees this thread during some work. */
  public final void runAsCurrent(Runnable work) {
    CancellationToken before = CURRENT.get();
    CURRENT.set(this);
    try {
      work.run();
    } finally {
      CURRENT.set(before);
    }
  }

  /**
   * Throws the signal that ends the run, if it has been stopped or its time is up. Clean up, and
   * let it pass: the call is then neither counted nor recorded.
   */
  public abstract void checkpoint();

  /** Whether this is the run's first evaluation, counting those that a journal answered. */
  public abstract boolean isFirstCall();
}
