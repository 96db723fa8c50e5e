package io.optim.constrained.internal.nlp;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.core.Cause;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.Verdict;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.MessageKey;
import io.optim.core.internal.verdict.Verdicts;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Makes the verdict for a run that ends without meeting its constraints. */
public final class InfeasibilityReport {
  /** The most constraints that a reason names. Any others are only counted. */
  private static final int MAX_NAMED = 8;

  /** A constraint counts as met if its violation is below this fraction of the largest. */
  private static final double NEGLIGIBLE_VIOLATION = 1e-6;

  private InfeasibilityReport() {}

  /**
   * Returns the verdict that the given constraints cannot be met near the point. If the run has
   * seen a feasible point, the verdict says instead that the method could not get back to one.
   */
  public static Verdict verdict(OriginalNlp nlp, Point at, int[] suspects) {
    Evaluator f = nlp.evaluator();
    if (f.best().feasible()) {
      return Verdicts.noProgress(Cause.LOST_FEASIBILITY, ConstrainedMessages.LOST_FEASIBILITY);
    }
    int[] constraints = violatedAtAnswer(nlp, suspects);
    List<?> names =
        Arrays.stream(constraints).limit(MAX_NAMED).mapToObj(f::constraintName).toList();
    Object named =
        constraints.length > MAX_NAMED
            ? ConstrainedMessages.AND_MORE.with(names, constraints.length - MAX_NAMED)
            : names;
    boolean onBound =
        IntStream.range(0, f.dimension())
            .anyMatch(j -> nlp.variableBounds().isOnBound(j, at.x()[j]));
    MessageKey reason =
        constraints.length > 1
            ? ConstrainedMessages.CONSTRAINTS_INCONSISTENT
            : ConstrainedMessages.CONSTRAINT_INFEASIBLE;
    return Verdicts.noProgress(
        Cause.INFEASIBLE,
        reason.with(named, onBound ? ConstrainedMessages.WITHIN_BOUNDS : Message.EMPTY));
  }

  /**
   * Returns the suspects that are violated at the least violated point, which the run returns. If
   * the worst violation there is not among them, they describe some other point, and all the
   * constraints that are violated there take their place.
   */
  private static int[] violatedAtAnswer(OriginalNlp nlp, int[] suspects) {
    double[] violations = nlp.constraintBounds().violations(nlp.evaluator().best().constraints());
    double largest = Vectors.maxAbs(violations);
    boolean explainWorst =
        Arrays.stream(suspects)
            .anyMatch(i -> !(Math.abs(violations[i]) < (1 - NEGLIGIBLE_VIOLATION) * largest));
    return (explainWorst ? Arrays.stream(suspects) : IntStream.range(0, violations.length))
        .filter(i -> !(Math.abs(violations[i]) <= NEGLIGIBLE_VIOLATION * largest))
        .toArray();
  }
}
