package io.optim.core.internal.convergence;

import io.optim.core.Status;
import io.optim.core.Verdict;

/**
 * A minimum or a fault. If not conclusive, a restart may still get further. {@code lastStep} is
 * empty, or a Newton step that values have borne out: one more call turns it into digits.
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over once, and never compared.
public record Termination(Verdict verdict, boolean conclusive, double[] lastStep)
    implements Finding {
  /** A conclusion with no step left. */
  Termination(Verdict verdict, boolean conclusive) {
    this(verdict, conclusive, new double[0]);
  }

  /** The same, with its last step taken or dropped. */
  public Termination withoutLastStep() {
    return new Termination(verdict, conclusive);
  }

  /** Whether the point is a minimum. */
  public boolean isMinimum() {
    return verdict.status() == Status.CONVERGED;
  }
}
