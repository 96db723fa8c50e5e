package io.optim.lab.cli;

import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Turns Ctrl-C, or any other request to end the process, into an interrupt of the working thread.
 * It then delays the shutdown, so that the run can print its best point.
 */
final class StopSignal {
  /**
   * The longest that the shutdown waits. A run stops before its next evaluation, but a long step of
   * the method itself, such as a factorisation, must end first.
   */
  private static final int GRACE_SECONDS = 30;

  private StopSignal() {}

  /**
   * Does the work, and returns its exit code. After a signal, the process exits with the signal's
   * code.
   */
  static int guard(IoWork work) throws IOException {
    Thread worker = Thread.currentThread();
    CountDownLatch printed = new CountDownLatch(1);
    Thread hook = new Thread(() -> stop(worker, printed));
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      return work.run();
    } finally {
      printed.countDown();
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException alreadyEnding) {
        awaitShutdown();
      }
    }
  }

  /** Work that prints its result and returns an exit code. */
  @FunctionalInterface
  interface IoWork {
    int run() throws IOException;
  }

  private static void stop(Thread worker, CountDownLatch printed) {
    worker.interrupt();
    try {
      if (!printed.await(GRACE_SECONDS, TimeUnit.SECONDS)) {
        System.err.println("optim: " + CommandLineMessages.DID_NOT_STOP.with(GRACE_SECONDS));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * Blocks until the JVM has shut down. Returning would let the command's exit code race with the
   * signal's, whereas {@code System.exit(0)} only waits once a shutdown has begun.
   */
  private static void awaitShutdown() {
    System.exit(0);
  }
}
