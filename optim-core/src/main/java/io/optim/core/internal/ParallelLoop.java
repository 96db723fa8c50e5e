package io.optim.core.internal;

import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Shares the iterations of a loop with an executor. The calling thread claims iterations too, and
 * waits only for those that a running helper has claimed. So an executor that is saturated, shut
 * down or dropping tasks can slow the loop, but cannot block it.
 */
public final class ParallelLoop {
  /** A helper's iteration is often about to end, so the caller spins this long before it sleeps. */
  private static final long SPIN_NANOS = 100_000;

  private final int count;
  private final IntConsumer work;
  private final AtomicInteger next = new AtomicInteger();
  private final CountDownLatch unfinished;
  private volatile int firstFailed = Integer.MAX_VALUE;
  private @Nullable Throwable failure;

  private ParallelLoop(int count, IntConsumer work) {
    this.count = count;
    this.work = work;
    unfinished = new CountDownLatch(count);
  }

  /**
   * Runs the iterations from 0 to count − 1, with at most so many helpers. No iteration outlives
   * this call. If one throws, later ones may be left out, and the exception of the earliest is
   * rethrown.
   */
  public static void run(Executor executor, int helpers, int count, IntConsumer work) {
    run(executor, helpers, count, work, () -> {});
  }

  /**
   * Runs the iterations as {@link #run(Executor, int, int, IntConsumer)} does, and calls {@code
   * onInterrupt} if the caller is interrupted while it waits for its helpers.
   */
  public static void run(
      Executor executor, int helpers, int count, IntConsumer work, Runnable onInterrupt) {
    ParallelLoop loop = new ParallelLoop(count, work);
    // A task that stays in a queue must not keep the work's data alive.
    AtomicReference<@Nullable ParallelLoop> open = new AtomicReference<>(loop);
    Runnable helper = () -> Optional.ofNullable(open.get()).ifPresent(ParallelLoop::claimAll);
    try {
      for (int i = 0; i < helpers && loop.next.get() < count; i++) {
        executor.execute(helper);
      }
    } catch (RejectedExecutionException noMoreHelp) {
      // The caller does what the helpers would have done.
    } finally {
      loop.claimAll();
      loop.await(onInterrupt);
      open.set(null);
    }
    loop.<RuntimeException>rethrow();
  }

  private void claimAll() {
    for (int k = next.getAndIncrement(); k < count; k = next.getAndIncrement()) {
      try {
        if (k < firstFailed) {
          work.accept(k);
        }
      } catch (Throwable thrown) {
        fail(k, thrown);
      } finally {
        unfinished.countDown();
      }
    }
  }

  private synchronized void fail(int k, Throwable thrown) {
    if (k < firstFailed) {
      firstFailed = k;
      failure = thrown;
    }
  }

  private void await(Runnable onInterrupt) {
    long begun = System.nanoTime();
    boolean interrupted = false;
    while (unfinished.getCount() > 0) {
      try {
        if (System.nanoTime() - begun < SPIN_NANOS) {
          Thread.onSpinWait();
        } else {
          unfinished.await();
        }
      } catch (InterruptedException e) {
        interrupted = true;
        onInterrupt.run();
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Other JVM languages throw checked exceptions undeclared; those too must pass unchanged. */
  @SuppressWarnings("unchecked")
  private synchronized <T extends Throwable> void rethrow() throws T {
    if (failure != null) {
      throw (T) failure;
    }
  }
}
