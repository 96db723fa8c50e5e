package io.optim.lab.program;

import io.optim.core.internal.CancellationToken;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;

/** A process, which outlives neither its call nor the JVM. Nor do the ones that it starts. */
final class ChildProcess implements AutoCloseable {
  /**
   * Ctrl-C reaches the program before this JVM has stopped its run. So a failure is believed only
   * after a while, or a journal would keep it; and after longer if a signal ended the program.
   */
  private static final Duration FAILURE_DELAY = Duration.ofMillis(100);

  private static final Duration SIGNAL_DELAY = Duration.ofSeconds(2);

  /** The exit codes after SIGHUP, SIGINT and SIGTERM. */
  private static final Set<Integer> SIGNAL_EXIT_CODES = Set.of(129, 130, 143);

  /**
   * Finding descendants reads the whole table of processes, so it is done once in so many polls.
   */
  private static final int POLLS_PER_SCAN = 5;

  private final Thread hook = new Thread(this::endWithTheJvm);

  /** They are noted as it runs, since they cannot be found once their parent has gone. */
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

  /** The exit code, or nothing if the time has run out. */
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

  /** Leaves alone what it has started, such as a server for the next call. */
  void markSucceeded() {
    succeeded = true;
  }

  /** Throws if the failure turns out to be the end of the run. */
  void confirmFailure(int exitCode) {
    sleepUnlessCancelled(SIGNAL_EXIT_CODES.contains(exitCode) ? SIGNAL_DELAY : FAILURE_DELAY);
    if (jvmIsEnding) {
      awaitStop();
    }
  }

  /** Gives the run time to be stopped, so that it still has a result. */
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

  /** Parents go first, so that they start nothing more. */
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
