package io.optim.core.internal.evaluation;

import io.optim.core.Bounds;
import io.optim.core.Cause;
import io.optim.core.Status;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.verdict.RunMessages;
import io.optim.core.internal.verdict.Verdicts;
import org.jspecify.annotations.Nullable;

/** Ends a run in which f reaches −∞, or whose best point leaves for infinity. */
final class UnboundednessDetector {
  /**
   * A coordinate has diverged once it exceeds this, and this many times its start. If f has not
   * decreased greatly by then, the run goes on until the coordinate exceeds the square of it.
   */
  private static final double DIVERGENCE_FACTOR = 1e30;

  /** Looking at x costs a pass over it, so that is done once in this many calls. */
  private static final int CALLS_BETWEEN_CHECKS = 8;

  private final EvaluationBudget budget;
  private final Incumbent incumbent;
  private final double[] start;
  private final @Nullable Bounds box;
  private final double sign;
  private long nextCheck = CALLS_BETWEEN_CHECKS;

  UnboundednessDetector(
      EvaluationBudget budget,
      Incumbent incumbent,
      double[] start,
      @Nullable Bounds box,
      double sign) {
    this.budget = budget;
    this.incumbent = incumbent;
    this.start = start;
    this.box = box;
    this.sign = sign;
  }

  /** Checks the value at a feasible point. */
  void checkValue(double value) {
    if (value == Double.NEGATIVE_INFINITY) {
      throw unbounded(RunMessages.REACHED_VALUE.with(sign * value));
    }
  }

  /** Checks a feasible point that has become the best. */
  void checkBest(double[] x, double value) {
    if (budget.evaluations() >= nextCheck) {
      nextCheck = budget.evaluations() + CALLS_BETWEEN_CHECKS;
      checkCoordinates(x, value);
    }
  }

  private void checkCoordinates(double[] x, double value) {
    for (int i = 0; i < x.length; i++) {
      if (Math.abs(x[i]) > DIVERGENCE_FACTOR
          && Math.abs(x[i]) > DIVERGENCE_FACTOR * Math.abs(start[i])
          && (box == null || Double.isInfinite(x[i] > 0 ? box.upper(i) : box.lower(i)))) {
        Message evidence = RunMessages.STILL_IMPROVING.with(sign * value, i, x[i]);
        if (incumbent.hasLargeDecrease()) {
          throw unbounded(evidence);
        }
        if (Math.abs(x[i]) > DIVERGENCE_FACTOR * DIVERGENCE_FACTOR) {
          throw new RunTermination(
              budget,
              Verdicts.noProgress(
                  Cause.OPTIMUM_AT_INFINITY, RunMessages.OPTIMUM_AT_INFINITY.with(evidence)));
        }
      }
    }
  }

  private RunTermination unbounded(Message evidence) {
    return new RunTermination(
        budget, Verdicts.of(Status.UNBOUNDED, RunMessages.LOOKS_UNBOUNDED.with(evidence)));
  }
}
