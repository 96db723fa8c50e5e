package io.optim.testfunctions.internal;

import io.optim.core.Limits;
import io.optim.core.Optimizer;
import io.optim.core.Result;
import io.optim.core.Status;

/** The family of {@link PlantedKktProblem}s, each of which is run with a budget of calls. */
public final class ConstrainedProblems implements ProblemGenerator {
  /** The budget of a run, in gradients. A gradient by differences counts as n + 1 calls. */
  private static final long MAX_GRADIENTS = 4000;

  /** No run gets more calls than this, so that a large problem by values stays cheap. */
  private static final long MAX_CALLS = 200_000;

  /** The budget from 301 to 400 variables, where each step of SQP factors a large dense matrix. */
  private static final long MAX_GRADIENTS_OF_LARGE_SQP = 900;

  /** Creates the generator, which has no state. */
  public ConstrainedProblems() {}

  @Override
  public String name() {
    return "constraints";
  }

  @Override
  public Outcome run(Optimizer optimizer, long seed) {
    PlantedKktProblem planted = new PlantedKktProblem(seed);
    return outcome(planted, solve(optimizer, planted));
  }

  /** Runs the optimizer on the problem, within the budget. */
  public static Result solve(Optimizer optimizer, PlantedKktProblem planted) {
    int n = planted.dimension();
    long gradients = n > 300 && n <= 400 ? MAX_GRADIENTS_OF_LARGE_SQP : MAX_GRADIENTS;
    long calls = gradients * (planted.hasGradients() ? 1 : n + 1);
    return optimizer
        .orStopWhen(Limits.none().withEvaluations(Math.min(calls, MAX_CALLS)))
        .solve(planted.problem());
  }

  /** Compares a result with the truth. An unbounded problem is solved only by saying so. */
  public static Outcome outcome(PlantedKktProblem planted, Result result) {
    if (planted.isUnbounded() && result.status() == Status.UNBOUNDED) {
      return Outcome.RIGHT;
    }
    return Outcome.of(result.converged(), planted.isSolvedAt(result.point()));
  }
}
