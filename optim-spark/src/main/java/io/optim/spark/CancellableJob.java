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

/** Runs a job for as long as the run wants it. */
final class CancellableJob {
  private CancellableJob() {}

  /**
   * Does some work with Spark, where an interrupt may surface from any call. An unchecked exception
   * of the user's function is thrown as itself.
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

  /** The elements, in order. */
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

  /** Spark refuses work from a thread that is interrupted, so the interrupt waits. */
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
