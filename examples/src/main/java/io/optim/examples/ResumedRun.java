package io.optim.examples;

import io.optim.auto.Optim;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.function.Objective;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;

/**
 * Records a slow run in a journal. Stop the program with Ctrl-C and start it again, and no finished
 * call is repeated.
 */
public final class ResumedRun {
  private static final long NANOS_PER_CALL = 50_000_000;

  private ResumedRun() {}

  static double model(double[] x) {
    return 100 * Math.pow(x[1] - x[0] * x[0], 2) + Math.pow(1 - x[0], 2);
  }

  /**
   * Minimises f with a journal. The label names the version of the model, since a journal cannot
   * detect a change in Java code.
   */
  static Result solve(Objective f, Path journal) {
    return Optim.auto().solve(Problem.minimize(f).from(-1.2, 1).recordedIn(journal, "valley, v1"));
  }

  /** Starts or resumes the run, with the file valley.journal in the current folder. */
  public static void main(String[] args) {
    Objective slow =
        x -> {
          LockSupport.parkNanos(NANOS_PER_CALL);
          return model(x);
        };
    System.out.println(solve(slow, Path.of("valley.journal")));
  }
}
