package io.optim.constrained.internal.sqp;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.constrained.internal.program.NlpPoint;
import io.optim.constrained.internal.program.NonlinearProgram;
import io.optim.constrained.internal.program.ProblemScaling;
import io.optim.core.Cause;
import io.optim.core.Status;
import io.optim.core.Verdict;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.run.Verdicts;
import java.util.Optional;

/**
 * Watches the iterates for a run that circles on one spot, or leaves for infinity along curved
 * constraints.
 */
final class Course {
  /** Of so many iterates, so many may be on the spot where the first was. */
  private static final int WINDOW = 100;

  private static final int MOST_ON_THE_SPOT = 45;

  /** The spot is this part of the variables' sizes wide. */
  private static final double SPOT = 1e-6;

  /**
   * A run has left when x has grown this much, while staying this near the rows in the variables'
   * sizes.
   */
  private static final double RUNAWAY = 1e30;

  private static final double NEAR = 0.1;

  /** Then f is unbounded if it has fallen by so many times its size and slope at the start. */
  private static final double PLUNGE = 10;

  private final double plunged;
  private final ProblemScaling first;
  private double[] spot;
  private int seen;
  private int onTheSpot;

  Course(NlpPoint start, ProblemScaling first) {
    plunged = start.value() - PLUNGE * (Math.abs(start.value()) + first.change(start.gradient()));
    this.first = first;
    spot = start.x();
  }

  /** Sees each iterate, and returns why the run must end if it must. */
  Optional<Verdict> see(NonlinearProgram program, NlpPoint at, ProblemScaling units) {
    double growth = first.length(at.x());
    if (growth > RUNAWAY
        && at.value() < plunged
        && units.violation(program.limits().excess(at.rows())) < NEAR) {
      return Optional.of(
          Verdicts.of(
              Status.UNBOUNDED, ConstrainedMessages.UNBOUNDED_ALONG_CONSTRAINTS.with(growth)));
    }
    if (growth > RUNAWAY * RUNAWAY) {
      return Optional.of(
          Verdicts.noProgress(
              Cause.OPTIMUM_AT_INFINITY, ConstrainedMessages.OPTIMUM_AT_INFINITY.with(growth)));
    }
    onTheSpot += units.length(Vectors.difference(at.x(), spot)) < SPOT ? 1 : 0;
    if (onTheSpot > MOST_ON_THE_SPOT) {
      return Optional.of(Verdicts.noProgress(Cause.KINK, ConstrainedMessages.CYCLING));
    }
    if (++seen % WINDOW == 0) {
      spot = at.x();
      onTheSpot = 0;
    }
    return Optional.empty();
  }
}
