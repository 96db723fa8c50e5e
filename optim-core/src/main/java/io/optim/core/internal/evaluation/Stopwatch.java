package io.optim.core.internal.evaluation;

/** Measures the time that a run spends running, which excludes pauses between steps by hand. */
final class Stopwatch {
  private long nanosBeforePause;
  private long resumedAt;
  private boolean running;

  void resume() {
    resumedAt = System.nanoTime();
    running = true;
  }

  void pause() {
    nanosBeforePause = elapsedNanos();
    running = false;
  }

  long elapsedNanos() {
    return nanosBeforePause + (running ? System.nanoTime() - resumedAt : 0);
  }
}
