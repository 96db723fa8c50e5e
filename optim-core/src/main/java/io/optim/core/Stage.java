package io.optim.core;

import io.optim.core.internal.evaluation.EvaluatedPoint;
import io.optim.core.internal.evaluation.EvaluationContext;
import io.optim.core.internal.facade.Internals;
import java.util.Optional;

/**
 * A whole run of an optimizer inside the run of another method, started by {@code Optimizer.stage}.
 * Its calls count for both runs, and the limits of the enclosing run hold in it too.
 */
public final class Stage {
  private final Run run;
  private final EvaluationContext enclosing;

  Stage(Run run, EvaluationContext enclosing) {
    this.run = run;
    this.enclosing = enclosing;
  }

  /** Takes one step, and returns whether that gave a new iteration. If not, the stage has ended. */
  public boolean advance() {
    long before = run.iterations();
    run.step();
    return run.iterations() > before;
  }

  /**
   * Returns the stage's answer if it has ended, and its current iterate otherwise. The point cannot
   * move and has no gradient.
   */
  public Point current() {
    if (run.finished()) {
      Result end = run.finish();
      return Point.of(end.point(), enclosing.problem().sign() * end.value(), end.constraintState());
    }
    EvaluatedPoint current = Internals.of(run.stepper().orElseThrow().current());
    return Point.of(current.x(), current.value(), enclosing.constraintStateOf(current));
  }

  /** Runs the stage to its end, unless it has ended already, and returns its result. */
  public Result finish() {
    return run.finish();
  }

  /** Returns the state of the stage's method, unless the stage ended before it had one. */
  public Optional<Stepper> stepper() {
    return run.stepper();
  }
}
