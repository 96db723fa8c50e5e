package io.optim.constrained.internal.sqp;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.constrained.internal.nlp.NlpPoint;
import io.optim.constrained.internal.nlp.NonlinearProgram;
import io.optim.constrained.internal.nlp.ProblemScaling;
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
final class IterateMonitor {
  /** Of so many iterates, so many may be on the spot where the first was. */
  private static final int WINDOW = 100;

  private static final int MAX_RETURNS = 45;

  /** The spot is this part of the variables' sizes wide. */
  private static final double RETURN_RADIUS = 1e-6;

  /**
   * A run has left when x has grown this much, while staying this near the rows in the variables'
   * sizes.
   */
  private static final double DIVERGENT_GROWTH = 1e30;

  private static final double NEARLY_FEASIBLE = 0.1;

  /** Then f is unbounded if it has fallen by so many times its size and slope at the start. */
  private static final double UNBOUNDED_DECREASE = 10;

  private final double unboundedValue;
  private final ProblemScaling initialScaling;
  private double[] anchor;
  private int iterates;
  private int returns;

  IterateMonitor(NlpPoint start, ProblemScaling initialScaling) {
    unboundedValue =
        start.value()
            - UNBOUNDED_DECREASE
                * (Math.abs(start.value()) + initialScaling.gradientNorm(start.gradient()));
    this.initialScaling = initialScaling;
    anchor = start.x();
  }

  /** Sees each iterate, and returns why the run must end if it must. */
  Optional<Verdict> check(NonlinearProgram nlp, NlpPoint at, ProblemScaling scaling) {
    double growth = initialScaling.stepLength(at.x());
    if (growth > DIVERGENT_GROWTH
        && at.value() < unboundedValue
        && scaling.violationNorm(nlp.constraintBounds().violations(at.constraints()))
            < NEARLY_FEASIBLE) {
      return Optional.of(
          Verdicts.of(
              Status.UNBOUNDED, ConstrainedMessages.UNBOUNDED_ALONG_CONSTRAINTS.with(growth)));
    }
    if (growth > DIVERGENT_GROWTH * DIVERGENT_GROWTH) {
      return Optional.of(
          Verdicts.noProgress(
              Cause.OPTIMUM_AT_INFINITY, ConstrainedMessages.OPTIMUM_AT_INFINITY.with(growth)));
    }
    returns += scaling.stepLength(Vectors.difference(at.x(), anchor)) < RETURN_RADIUS ? 1 : 0;
    if (returns > MAX_RETURNS) {
      return Optional.of(Verdicts.noProgress(Cause.KINK, ConstrainedMessages.CYCLING));
    }
    if (++iterates % WINDOW == 0) {
      anchor = at.x();
      returns = 0;
    }
    return Optional.empty();
  }
}
