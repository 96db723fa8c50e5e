package io.optim.constrained.internal.penalty;

import io.optim.constrained.internal.nlp.InfeasibilityReport;
import io.optim.constrained.internal.nlp.NlpPoint;
import io.optim.constrained.internal.nlp.OriginalNlp;
import io.optim.core.Details;
import io.optim.core.Point;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.internal.linear.Vectors;
import java.util.Optional;

/**
 * The outer iteration of every method in this package. One step is a whole minimisation of a {@link
 * PenaltyFunction} from the last iterate, and yields new estimates of the multipliers.
 */
abstract class OuterIteration implements Stepper {
  final OriginalNlp nlp;
  final NlpPoint start;
  Point current;

  /** The estimates of the multipliers, which begin at zero. */
  double[] lambda;

  private double stepSize;

  /** Evaluates the starting point. */
  OuterIteration(OriginalNlp nlp) {
    this.nlp = nlp;
    start = nlp.start();
    current = start.point();
    lambda = new double[nlp.constraintBounds().size()];
  }

  /** Returns why the run must end before another minimisation, if it must. */
  abstract Optional<Verdict> termination();

  /** Minimises the next penalty function, and updates the iterate and the multipliers. */
  abstract void minimize();

  /** Returns the verdict that the constraints which the iterate violates cannot be met. */
  final Verdict infeasible() {
    return InfeasibilityReport.verdict(nlp, current, nlp.violated(current));
  }

  @Override
  public final Optional<Verdict> step() {
    Optional<Verdict> end = termination();
    if (end.isEmpty()) {
      Point from = current;
      minimize();
      stepSize = Vectors.distance(from.x(), current.x());
    }
    return end;
  }

  @Override
  public final Point current() {
    return current;
  }

  @Override
  public final double stepSize() {
    return stepSize;
  }

  @Override
  public final Optional<double[]> multipliers() {
    return lambda.length == 0 ? Optional.empty() : Optional.of(lambda.clone());
  }

  @Override
  public void describe(Details details) {
    nlp.describe(lambda, details);
  }
}
