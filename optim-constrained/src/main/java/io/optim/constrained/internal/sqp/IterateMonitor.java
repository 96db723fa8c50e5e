package io.optim.constrained.internal.sqp;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.constrained.internal.nlp.NlpPoint;
import io.optim.constrained.internal.nlp.NonlinearProgram;
import io.optim.constrained.internal.nlp.ProblemScaling;
import io.optim.core.Cause;
import io.optim.core.Status;
import io.optim.core.Verdict;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.verdict.Verdicts;
import java.util.Optional;

/**
 * Watches the iterates of SQP for two failures that no single step reveals: cycling around one
 * point, and divergence to infinity along curved constraints.
 */
final class IterateMonitor {
  /**
   * The number of iterates after which the latest becomes the anchor, and the count of returns
   * starts again.
   */
  private static final int WINDOW = 100;

  /** The run is cycling if more iterates of a window than this are at the anchor. */
  private static final int MAX_RETURNS = 45;

  /** An iterate is at the anchor within this distance, relative to the sizes of the variables. */
  private static final double RETURN_RADIUS = 1e-6;

  /**
   * The growth of x, in multiples of its first size, from which the problem may count as unbounded.
   * At the square of this growth the run ends in any case.
   */
  private static final double DIVERGENT_GROWTH = 1e30;

  /** The problem counts as unbounded only at a point whose scaled violation is below this. */
  private static final double NEARLY_FEASIBLE = 0.1;

  /**
   * The problem counts as unbounded only if f has fallen by this multiple of the sum of |f| and the
   * scaled norm of its gradient at the start.
   */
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

  /** Records an iterate, and returns why the run must end, if it must. */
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
