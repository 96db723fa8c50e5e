package io.optim.core;

import io.optim.core.function.BatchObjective;
import io.optim.core.function.Objective;
import io.optim.core.internal.Checks;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Calls the function on many points: through its own batch method, on an executor, or in turn. */
final class Batch {
  private final Objective objective;
  private final Ledger ledger;
  private final double[][] points;
  private final double[] values;
  private final boolean[] called;
  private final Thread caller = Thread.currentThread();

  /** A batch of the first {@code count} points. */
  Batch(Objective objective, Ledger ledger, double[][] points, int count) {
    this.objective = objective;
    this.ledger = ledger;
    this.points = points;
    this.values = new double[count];
    this.called = new boolean[count];
  }

  /** Whether point k was evaluated; a stop or the time limit leaves some out. */
  boolean called(int k) {
    return k < called.length && called[k];
  }

  double value(int k) {
    return values[k];
  }

  void run(@Nullable Executor executor, double[] argument) {
    if (objective instanceof BatchObjective batchObjective) {
      double[] given = batchObjective.values(Vectors.copy(Arrays.copyOf(points, values.length)));
      Checks.require(
          given.length == values.length,
          "the number of values from a batch function",
          values.length + ", one for each point",
          given.length);
      System.arraycopy(given, 0, values, 0, values.length);
      Arrays.fill(called, true);
    } else if (executor != null && values.length > 1) {
      runOn(executor);
    } else {
      for (int k = 0; k < values.length && wanted(k); k++) {
        System.arraycopy(points[k], 0, argument, 0, argument.length);
        values[k] = objective.value(argument);
        called[k] = true;
      }
    }
  }

  /** Waits for every task, so that no call outlives the run, and rethrows the first failure. */
  private void runOn(Executor executor) {
    Throwable[] failures = new Throwable[values.length];
    AtomicInteger firstFailure = new AtomicInteger(values.length);
    Semaphore finished = new Semaphore(0);
    AtomicBoolean interrupted = new AtomicBoolean();
    int submitted = 0;
    try {
      for (; submitted < values.length; submitted++) {
        int k = submitted;
        executor.execute(
            () -> {
              try {
                if (k < firstFailure.get() && wanted(k) && (k == 0 || !interrupted.get())) {
                  values[k] = objective.value(points[k].clone());
                  called[k] = true;
                }
              } catch (Throwable failure) {
                failures[k] = failure;
                firstFailure.accumulateAndGet(k, Math::min);
              } finally {
                finished.release();
              }
            });
      }
    } finally {
      await(finished, submitted, interrupted);
    }
    if (firstFailure.get() < values.length) {
      Batch.<RuntimeException>rethrow(failures[firstFailure.get()]);
    }
  }

  private void await(Semaphore finished, int tasks, AtomicBoolean interrupted) {
    try {
      finished.acquire(tasks);
    } catch (InterruptedException e) {
      interrupted.set(true);
      finished.acquireUninterruptibly(tasks);
      caller.interrupt();
    }
  }

  private boolean wanted(int k) {
    return k == 0 || !(ledger.cancelled() || caller.isInterrupted());
  }

  /** Other JVM languages throw checked exceptions undeclared; those too must pass unchanged. */
  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void rethrow(Throwable failure) throws T {
    throw (T) failure;
  }
}
