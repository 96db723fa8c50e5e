package io.optim.lab.internal;

import io.optim.core.Constraint;
import io.optim.core.Problem;
import io.optim.core.formula.Formula;
import io.optim.testfunctions.TestFunction;
import io.optim.testfunctions.internal.TestFunctionFormulas;
import java.util.Optional;

/** Prepares problems for interval branch and bound, which needs the objective as a formula. */
public final class Proofs {
  private Proofs() {}

  /**
   * Returns the problem with its objective replaced by that objective's formula, or nothing if it
   * has none. The goal, the start, the bounds and the constraints are kept.
   */
  public static Optional<Problem> writtenOut(Problem problem) {
    Optional<Formula> formula =
        problem.objective() instanceof TestFunction known
            ? TestFunctionFormulas.of(known)
            : Objectives.formula(problem.objective());
    return formula
        .map(f -> problem.maximizing() ? Problem.maximize(f) : Problem.minimize(f))
        .map(bare -> problem.start().map(bare::from).orElse(bare))
        .map(begun -> problem.bounds().map(begun::within).orElse(begun))
        .map(boxed -> boxed.subjectTo(problem.constraints().toArray(Constraint[]::new)));
  }
}
