package io.optim.core.internal;

/**
 * Lets a function that waits long for something outside, such as a program or a cluster, find out
 * that its run must end. The token belongs to the thread, so it also reaches a function that the
 * user has wrapped in another.
 */
public abstract class CancellationToken {
  /** A function that waits should call {@link #checkpoint()} at this interval. */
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

  /** Makes the token of a run, or of one call in a batch. */
  protected CancellationToken() {}

  /** Returns the token of this thread. Outside any run, it never cancels. */
  public static CancellationToken current() {
    return CURRENT.get();
  }

  /** Does some work with this token as the thread's current one. */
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
   * Throws the exception that ends the run, if the run has been stopped or its time is up. The
   * function should clean up and let the exception pass. Its call is then neither counted nor
   * recorded.
   */
  public abstract void checkpoint();

  /** Returns whether this is the run's first evaluation, counting those that a journal answered. */
  public abstract boolean isFirstCall();
}
