package io.optim.constrained.internal.sqp;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.constrained.internal.nlp.NlpPoint;
import io.optim.constrained.internal.nlp.OriginalNlp;
import io.optim.constrained.internal.nlp.ProblemScaling;
import io.optim.constrained.internal.nlp.RestorationNlp;
import io.optim.core.Point;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.linear.RowMatrix;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Localizable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The feasibility restoration phase, which runs {@link Sqp} on the {@link RestorationNlp} to reduce
 * the violation of the constraints. It goes through up to three stages, and moves to the next when
 * SQP ends before the caller has what it needs.
 *
 * <ol>
 *   <li>It starts at the point where the main iteration failed, with the constraints scaled.
 *   <li>It tries a few other starts, unless the conflicting constraints are linear.
 *   <li>It goes on from the least violated point with the constraints in the user's units, because
 *       the least violation is reported in those.
 * </ol>
 */
final class FeasibilityRestoration {
  /**
   * A violated constraint takes part in the conflict if its scaled multiplier exceeds this fraction
   * of the largest.
   */
  private static final double MIN_CONFLICT_SHARE = 1e-6;

  /**
   * The number of other starts. Start k differs from the first point by up to k times each
   * variable's size.
   */
  private static final int MAX_RESTARTS = 3;

  /**
   * A constraint counts as linear if its gradients at two points agree to this fraction, which
   * allows for the error of differences.
   */
  private static final double LINEARITY_TOLERANCE = 1e-6;

  private final OriginalNlp original;
  private final List<Localizable> notes;
  private final Point from;
  private final ProblemScaling scaling;
  private final boolean persistent;
  private RestorationNlp nlp;
  private Sqp sqp;
  private Point leastViolated;
  private int restarts;
  private boolean unscaled;

  /**
   * Begins at an infeasible point. Unless it is {@code persistent}, it gives up after the first
   * stage.
   */
  FeasibilityRestoration(
      OriginalNlp original,
      Point from,
      ProblemScaling scaling,
      boolean persistent,
      List<Localizable> notes) {
    this.original = original;
    this.notes = notes;
    this.from = from;
    this.scaling = scaling;
    this.persistent = persistent;
    leastViolated = from;
    nlp = new RestorationNlp(original, scaling.constraints(), from);
    sqp = new Sqp(nlp, nlp.wrap(from), notes);
  }

  Point current() {
    return sqp.current().point();
  }

  /** Returns whether the restoration is still in its first stage. */
  boolean isFirstAttempt() {
    return restarts == 0 && !unscaled;
  }

  /**
   * Takes a step or moves to another start, and returns false if it can reduce the violation no
   * further.
   */
  boolean step() {
    while (sqp.step().isPresent()) {
      if (unscaled || !persistent) {
        return false;
      }
      Optional<NlpPoint> other = isConflictLinear() ? Optional.empty() : nextStart();
      if (other.isPresent()) {
        begin(
            other.get().point(),
            ProblemScaling.at(original, other.get(), scaling.variables()).constraints());
        notes.add(ConstrainedMessages.ANOTHER_START);
        break;
      }
      unscaled = true;
      begin(leastViolated, Vectors.filled(scaling.constraints().length, 1));
    }
    leastViolated = current().violation() < leastViolated.violation() ? current() : leastViolated;
    return true;
  }

  private void begin(Point start, double[] constraintScales) {
    nlp = new RestorationNlp(original, constraintScales, start);
    sqp = new Sqp(nlp, nlp.wrap(start), notes);
  }

  /** Returns the next of the other starts at which the derivatives are finite, if any is left. */
  private Optional<NlpPoint> nextStart() {
    int n = from.x().length;
    while (restarts++ < MAX_RESTARTS) {
      double[] x = new double[n];
      for (int j = 0; j < n; j++) {
        double step =
            restarts * scaling.variables()[j] * Vectors.irregular((long) restarts * n + j);
        // Stop halfway to a bound that is in the way, because SQP tends to get stuck in corners.
        double reached = original.variableBounds().clamp(j, from.x()[j] + step);
        x[j] = reached == from.x()[j] + step ? reached : (reached + from.x()[j]) / 2;
      }
      NlpPoint point = original.evaluate(x);
      if (point.hasFiniteDerivatives()) {
        return Optional.of(point);
      }
    }
    return Optional.empty();
  }

  /**
   * Returns whether all conflicting constraints seem linear. They then conflict everywhere, and
   * another start cannot help.
   */
  private boolean isConflictLinear() {
    if (Arrays.equals(current().x(), from.x())) {
      return false;
    }
    RowMatrix first = Internals.of(from).jacobian();
    RowMatrix last = Internals.of(current()).jacobian();
    return Arrays.stream(conflictingConstraints())
        .allMatch(
            i ->
                Vectors.distance(last.row(i), first.row(i))
                    < LINEARITY_TOLERANCE * Vectors.norm(first.row(i)));
  }

  /** Returns the indices of the constraints that keep the violation from falling. */
  int[] conflictingConstraints() {
    double[] shares =
        Vectors.product(nlp.originalMultipliers(sqp.multipliers()), nlp.constraintScales());
    int[] violated = original.violated(current());
    int[] conflicting =
        Arrays.stream(violated)
            .filter(i -> Math.abs(shares[i]) > MIN_CONFLICT_SHARE * Vectors.maxAbs(shares))
            .toArray();
    return conflicting.length > 0 ? conflicting : violated;
  }
}
