package io.optim.lab.internal.analysis;

import io.optim.constrained.Constrained;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.quasinewton.Descent;
import io.optim.stopping.Stop;
import java.util.Optional;

/** Finds the optimum x* that a run was approaching, against which its errors are measured. */
public final class ReferenceOptimum {
  /**
   * The search may take as many evaluations as the run did, or this many if the run was shorter.
   */
  private static final int MIN_EVALUATIONS = 200;

  private ReferenceOptimum() {}

  /** Runs the standard method from a result's point, and returns its result if it converges. */
  public static Optional<Result> of(Problem problem, Result result) {
    return Optional.of(
            (problem.constraints().isEmpty() ? Descent.standard() : Constrained.standard())
                .orStopWhen(Stop.evaluations(Math.max(MIN_EVALUATIONS, result.evaluations())))
                .solve(problem.from(result.point())))
        .filter(Result::converged);
  }
}
