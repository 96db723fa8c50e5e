package io.optim.lab.internal;

import io.optim.core.Constraint;
import io.optim.core.Problem;
import io.optim.core.formula.Formula;
import io.optim.testfunctions.TestFunction;
import io.optim.testfunctions.internal.WrittenOut;
import java.util.Optional;

/** Problems as a proof needs them. */
public final class Proofs {
  private Proofs() {}

  /** The same problem with its function as a formula, if it has one. */
  public static Optional<Problem> writtenOut(Problem problem) {
    Optional<Formula> formula =
        problem.objective() instanceof TestFunction known
            ? WrittenOut.of(known)
            : Objectives.formula(problem.objective());
    return formula
        .map(f -> problem.maximizing() ? Problem.maximize(f) : Problem.minimize(f))
        .map(bare -> problem.start().map(bare::from).orElse(bare))
        .map(begun -> problem.bounds().map(begun::within).orElse(begun))
        .map(boxed -> boxed.subjectTo(problem.constraints().toArray(Constraint[]::new)));
  }
}
