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
 * Seeks a feasible point by {@link Sqp} on the {@link RestorationNlp} program, with each row in its
 * natural unit. If that ends short of one, it tries a few other starts. Last, it goes on from the
 * best point in the user's units, in which the least violation is reported.
 */
final class FeasibilityRestoration {
  /** A row is at fault if it bears this part of the violation. */
  private static final double MIN_CONFLICT_SHARE = 1e-6;

  /** Each lies further from the first point, by up to one more of the variables' sizes. */
  private static final int MAX_RESTARTS = 3;

  /** Gradients that agree to this part are those of a linear row, even if they are differenced. */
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

  /** Unless it is {@code persistent}, it gives up after its first attempt. */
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

  /** Whether it is still on its first attempt. */
  boolean isFirstAttempt() {
    return restarts == 0 && !unscaled;
  }

  /** Returns whether it has moved. If not, the violation is at its least. */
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

  private Optional<NlpPoint> nextStart() {
    int n = from.x().length;
    while (restarts++ < MAX_RESTARTS) {
      double[] x = new double[n];
      for (int j = 0; j < n; j++) {
        double step =
            restarts * scaling.variables()[j] * Vectors.irregular((long) restarts * n + j);
        // Halfway to a bound that is in the way, since the corners are where it gets stuck.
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

  /** Linear rows that conflict here do so everywhere. */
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

  /** The rows that keep the violation from falling. */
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
