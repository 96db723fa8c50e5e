package io.optim.core.internal.convergence;

import io.optim.core.Status;
import io.optim.core.Verdict;

/**
 * The outcome that the run should end, at a minimum or with a failure.
 *
 * @param verdict the status, the cause and the reason
 * @param conclusive false if a restart of the method may still get further
 * @param finalStep a Newton step that values of f have confirmed, or an empty array; taking it
 *     costs one evaluation and improves the last digits of x
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over once, and never compared.
public record Termination(Verdict verdict, boolean conclusive, double[] finalStep)
    implements CheckOutcome {
  /** Creates a termination without a final step. */
  Termination(Verdict verdict, boolean conclusive) {
    this(verdict, conclusive, new double[0]);
  }

  /** Returns this termination without its final step, for use once that is taken or declined. */
  public Termination withoutFinalStep() {
    return new Termination(verdict, conclusive);
  }

  /** Returns whether the point is a minimum. */
  public boolean isMinimum() {
    return verdict.status() == Status.CONVERGED;
  }
}
