package io.optim.core.internal;

/**
 * The run that a call of the function belongs to, for a function that waits long for something
 * outside. It goes with the thread, so that it still reaches one which the user has wrapped.
 */
public abstract class Overseer {
  /** A function that waits asks this often whether it is still wanted. */
  public static final long POLL_MILLIS = 50;

  private static final Overseer NO_RUN =
      new Overseer() {
        @Override
        public void checkpoint() {}

        @Override
        public boolean isFirstCall() {
          return true;
        }
      };

  private static final ThreadLocal<Overseer> CURRENT = ThreadLocal.withInitial(() -> NO_RUN);

  /** For the loop and its batches. */
  protected Overseer() {}

  /** That of this thread. */
  public static Overseer current() {
    return CURRENT.get();
  }

  /** Oversees this thread during some work. */
  public final void oversee(Runnable work) {
    Overseer before = CURRENT.get();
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
