package io.optim.testfunctions.internal;

import io.optim.core.Limits;
import io.optim.core.Optimizer;
import io.optim.core.Result;

/** The family of {@link KinkedProblem}s, each of which is run within its limit on evaluations. */
public final class KinkedProblems implements ProblemGenerator {
  /** Creates the family. */
  public KinkedProblems() {}

  @Override
  public String name() {
    return "kinks";
  }

  @Override
  public Outcome run(Optimizer optimizer, long seed) {
    KinkedProblem kinked = new KinkedProblem(seed);
    Result result =
        optimizer
            .orStopWhen(Limits.none().withEvaluations(kinked.evaluationLimit()))
            .solve(kinked.problem());
    return Outcome.of(result.converged(), kinked.isSolvedAt(result.point()));
  }
}
