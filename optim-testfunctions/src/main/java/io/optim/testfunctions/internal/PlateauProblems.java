package io.optim.testfunctions.internal;

import io.optim.core.Cause;
import io.optim.core.Limits;
import io.optim.core.Optimizer;
import io.optim.core.Result;

/** Generates the {@link PlateauProblem}s: sums of squares whose residuals saturate or underflow. */
public final class PlateauProblems implements ProblemGenerator {
  /**
   * The calls of a run for each variable, which allow a few searches at every order of magnitude.
   */
  private static final int CALLS_PER_VARIABLE = 300;

  /** Limits the calls of a large problem, each of which may lead to a dense factorisation. */
  private static final int MAX_CALLS = 8000;

  @Override
  public String name() {
    return "plateaus";
  }

  @Override
  public Outcome run(Optimizer optimizer, long seed) {
    PlateauProblem problem = new PlateauProblem(seed);
    return outcome(problem, solve(optimizer, problem));
  }

  /** Runs the optimizer on the problem, within this family's budget of calls. */
  public static Result solve(Optimizer optimizer, PlateauProblem problem) {
    int calls = Math.min(MAX_CALLS, CALLS_PER_VARIABLE * (problem.dimension() + 1));
    return optimizer.orStopWhen(Limits.none().withEvaluations(calls)).solve(problem.problem());
  }

  /** Compares a result with the truth. */
  public static Outcome outcome(PlateauProblem problem, Result result) {
    if (result.converged()) {
      return Outcome.of(true, !problem.descendsFrom(result.point()));
    }
    Cause cause = result.cause().orElseThrow();
    boolean solved = problem.isSolvedAt(result.point());
    boolean diagnosed =
        problem.hasOptimumAtInfinity()
            && (cause == Cause.OPTIMUM_AT_INFINITY || cause == Cause.PLATEAU);
    return solved && diagnosed ? Outcome.RIGHT : Outcome.of(false, solved);
  }
}
