package io.optim.lab.internal.analysis;

import io.optim.constrained.Constrained;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.quasinewton.Descent;
import io.optim.stopping.Stop;
import java.util.Optional;

/** The optimum x* that a run was approaching. */
public final class Destination {
  /** The search for it may cost what the run did, or this much if the run was very short. */
  private static final int MIN_EVALUATIONS = 200;

  private Destination() {}

  /** Where the standard method converges from the run's answer, if it does. */
  public static Optional<Result> of(Problem problem, Result result) {
    return Optional.of(
            (problem.constraints().isEmpty() ? Descent.standard() : Constrained.standard())
                .orStopWhen(Stop.evaluations(Math.max(MIN_EVALUATIONS, result.evaluations())))
                .solve(problem.from(result.point())))
        .filter(Result::converged);
  }
}
