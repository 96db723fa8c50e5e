package io.optim.lab.cli;

import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Turns Ctrl-C, or any other request that the program end, into an interrupt of the work, and gives
 * the work time to print what it has.
 */
final class StopSignal {
  /**
   * A run stops before its next call, but a step of its own, such as a factorisation, must end
   * first.
   */
  private static final int GRACE_SECONDS = 30;

  private StopSignal() {}

  /** Does the work, and returns its exit code. After a signal, the code is the signal's. */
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

  /** Work that prints. */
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

  /** An exit of our own would race the signal's for the code. With 0, it only waits. */
  private static void awaitShutdown() {
    System.exit(0);
  }
}
