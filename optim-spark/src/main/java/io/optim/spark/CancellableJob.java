package io.optim.spark;

import io.optim.core.internal.CancellationToken;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.api.java.JavaRDD;

/** Runs a Spark job, and cancels it if the optimisation is stopped or reaches its time limit. */
final class CancellableJob {
  private CancellableJob() {}

  /**
   * Does work with Spark, and unwraps its failures. An unchecked exception of the user's function
   * is thrown as itself. An interrupt, which may surface from any call to Spark, cancels the run.
   */
  static <T> T run(Callable<T> work) {
    try {
      return work.call();
    } catch (ExecutionException e) {
      Throwable failure = e.getCause();
      throw failure != null && failure.getCause() instanceof RuntimeException own
          ? own
          : new IllegalStateException(SparkMessages.JOB_FAILED.with(e).toString(), failure);
    } catch (Exception e) {
      if (e instanceof InterruptedException || e.getCause() instanceof InterruptedException) {
        Thread.currentThread().interrupt();
        CancellationToken.current().checkpoint();
        throw new CancellationException(SparkMessages.THREAD_INTERRUPTED.message().toString());
      }
      throw e instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(SparkMessages.JOB_NOT_STARTED.with(e).toString(), e);
    }
  }

  /** Collects the elements in order, and checks for cancellation while it waits for them. */
  static <T> List<T> collect(JavaRDD<T> elements) throws ExecutionException, InterruptedException {
    Future<List<T>> job = elements.collectAsync();
    try {
      while (true) {
        try {
          return job.get(CancellationToken.POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillRunning) {
          CancellationToken.current().checkpoint();
        }
      }
    } finally {
      cleanUp(() -> job.cancel(true));
    }
  }

  /**
   * Runs a clean-up with the thread's interrupt flag cleared, and then restores the flag. Spark
   * refuses work from an interrupted thread.
   */
  static void cleanUp(Runnable work) {
    boolean interrupted = Thread.interrupted();
    try {
      work.run();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
