package io.optim.examples;

import io.optim.auto.Optim;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.function.Objective;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;

/**
 * A slow run with a journal. Stop it with Ctrl-C and start it again: no finished call is redone.
 */
public final class ResumedRun {
  private static final long NANOS_PER_CALL = 50_000_000;

  private ResumedRun() {}

  static double model(double[] x) {
    return 100 * Math.pow(x[1] - x[0] * x[0], 2) + Math.pow(1 - x[0], 2);
  }

  /** The label names the model: a journal cannot see a change in Java code. */
  static Result solve(Objective f, Path journal) {
    return Optim.auto().solve(Problem.minimize(f).from(-1.2, 1).recordedIn(journal, "valley, v1"));
  }

  /** Runs, or goes on, with the file valley.journal in the current folder. */
  public static void main(String[] args) {
    Objective slow =
        x -> {
          LockSupport.parkNanos(NANOS_PER_CALL);
          return model(x);
        };
    System.out.println(solve(slow, Path.of("valley.journal")));
  }
}
