package io.optim.lab.program;

import io.optim.core.internal.CancellationToken;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;

/**
 * The process of one call of a program. Unless the call succeeds, the process and its descendants
 * are killed when this is closed. They are also killed if the JVM shuts down during the call.
 */
final class ChildProcess implements AutoCloseable {
  /**
   * How long to wait before a failed call counts as a failure. Ctrl-C reaches the program before
   * this JVM has stopped its run, and a journal must not record that as a failure of the function.
   */
  private static final Duration FAILURE_DELAY = Duration.ofMillis(100);

  /** The longer wait that applies if a signal ended the program, or if the JVM is shutting down. */
  private static final Duration SIGNAL_DELAY = Duration.ofSeconds(2);

  /** The exit codes of a process that SIGHUP, SIGINT or SIGTERM has ended. */
  private static final Set<Integer> SIGNAL_EXIT_CODES = Set.of(129, 130, 143);

  /**
   * Finding descendants reads the system's whole table of processes, so it is done only once in
   * this many polls.
   */
  private static final int POLLS_PER_SCAN = 5;

  private final Thread hook = new Thread(this::endWithTheJvm);

  /**
   * The process and its descendants, parents first. They are recorded while it runs, since a
   * process can no longer be found as a descendant once its parent has ended.
   */
  private final Set<ProcessHandle> processTree = new LinkedHashSet<>();

  private final Process process;
  private volatile boolean jvmIsEnding;
  private boolean succeeded;

  ChildProcess(ProcessBuilder builder) throws IOException {
    synchronized (processTree) {
      try {
        Runtime.getRuntime().addShutdownHook(hook);
      } catch (IllegalStateException ending) {
        jvmIsEnding = true;
        awaitStop();
      }
      try {
        process = builder.start();
      } catch (IOException e) {
        removeHook();
        throw e;
      }
      processTree.add(process.toHandle());
    }
  }

  /**
   * Waits for the process to end, and returns its exit code, or nothing if the time runs out.
   *
   * @throws CancellationException if the run is stopped meanwhile
   */
  OptionalInt await(long timeLimitNanos) throws IOException {
    process.getOutputStream().close();
    long begun = System.nanoTime();
    for (int polls = 0; !hasEnded(); polls++) {
      checkpoint();
      if (System.nanoTime() - begun >= timeLimitNanos) {
        return OptionalInt.empty();
      }
      if (polls % POLLS_PER_SCAN == 0) {
        scanDescendants();
      }
    }
    return OptionalInt.of(process.exitValue());
  }

  /**
   * Marks the call as a success, so that closing spares what the program started, such as a server
   * for the next call.
   */
  void markSucceeded() {
    succeeded = true;
  }

  /**
   * Waits briefly to see whether a failed call was caused by the end of the run.
   *
   * @throws CancellationException if it was
   */
  void confirmFailure(int exitCode) {
    sleepUnlessCancelled(SIGNAL_EXIT_CODES.contains(exitCode) ? SIGNAL_DELAY : FAILURE_DELAY);
    if (jvmIsEnding) {
      awaitStop();
    }
  }

  /**
   * Waits for the run to be stopped during a shutdown, so that it still has a result. It always
   * throws {@link CancellationException}.
   */
  private static void awaitStop() {
    sleepUnlessCancelled(SIGNAL_DELAY);
    throw new CancellationException(ProgramMessages.JVM_ENDING.with().toString());
  }

  private static void sleepUnlessCancelled(Duration time) {
    for (long left = time.toMillis(); left > 0; left -= CancellationToken.POLL_MILLIS) {
      try {
        Thread.sleep(CancellationToken.POLL_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      checkpoint();
    }
  }

  private boolean hasEnded() {
    try {
      return process.waitFor(CancellationToken.POLL_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private static void checkpoint() {
    CancellationToken.current().checkpoint();
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException(ProgramMessages.INTERRUPTED.with().toString());
    }
  }

  /** Drops the processes that have ended, and adds the descendants of the others. */
  private void scanDescendants() {
    synchronized (processTree) {
      processTree.removeIf(member -> !member.isAlive());
      processTree.addAll(
          processTree.stream()
              .filter(member -> member.parent().filter(processTree::contains).isEmpty())
              .flatMap(ProcessHandle::descendants)
              .toList());
    }
  }

  /** Kills the whole tree, parents first, so that they start no further processes. */
  private void kill() {
    synchronized (processTree) {
      scanDescendants();
      processTree.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private void endWithTheJvm() {
    jvmIsEnding = true;
    kill();
  }

  private void removeHook() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException ending) {
      jvmIsEnding = true;
    }
  }

  @Override
  public void close() {
    if (!succeeded) {
      kill();
    }
    removeHook();
  }
}
