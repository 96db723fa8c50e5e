package io.optim.constrained.internal.sqp;

import io.optim.constrained.internal.nlp.BoxBounds;
import io.optim.constrained.internal.nlp.NlpPoint;
import io.optim.constrained.internal.nlp.NonlinearProgram;
import io.optim.constrained.internal.nlp.ProblemScaling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The filter of Fletcher and Leyffer (2002), which is a set of pairs of the constraint violation θ
 * and the objective f. A trial point is acceptable if it improves on every pair in θ or in f, and
 * its θ is below a cap. No penalty parameter has to weigh the two against each other.
 *
 * <p>θ is the norm of the scaled violations, which is roughly the distance from the constraints
 * relative to the sizes of the variables.
 */
final class Filter {
  /**
   * To improve on a pair, a point must reduce θ, or the scaled f, by this fraction of the pair's θ.
   */
  private static final double MARGIN = 1e-5;

  /** The cap on θ, unless the start is further from the constraints. */
  private static final double MAX_VIOLATION = 1;

  /** The cap on θ as a multiple of θ at the start, if that gives a higher cap. */
  private static final double MAX_VIOLATION_GROWTH = 2;

  /**
   * The filter adopts a constraint's present scale only when it differs from the one in use by this
   * factor. In between, θ stays the same function, so that comparisons of it are consistent.
   */
  private static final double RESCALING_RATIO = 10;

  /** The factor by which {@link #tighten()} lowers the cap. */
  private static final double TIGHTENING = 0.1;

  private final BoxBounds constraintBounds;
  private final ProblemScaling scaling;

  private final List<Entry> entries = new ArrayList<>();
  private double[] initialViolations;
  private double capFactor = 1;
  private double objectiveScale;

  /**
   * A pair of the filter. It keeps each violation, so that θ can be recomputed when scales change.
   */
  @SuppressWarnings("ArrayRecordComponent") // The arrays are shared and never compared.
  private record Entry(double[] violations, double value) {}

  Filter(NonlinearProgram nlp, NlpPoint start, ProblemScaling initialScaling) {
    constraintBounds = nlp.constraintBounds();
    scaling = new ProblemScaling(initialScaling.variables(), initialScaling.constraints().clone());
    initialViolations = constraintBounds.violations(start.constraints());
    rescale(start, initialScaling);
  }

  /** Updates the scales of θ and of f for a new iterate. */
  void rescale(NlpPoint at, ProblemScaling currentScaling) {
    double[] scales = scaling.constraints();
    Arrays.setAll(
        scales,
        i ->
            Math.abs(Math.log(currentScaling.constraints()[i] / scales[i]))
                    > Math.log(RESCALING_RATIO)
                ? currentScaling.constraints()[i]
                : scales[i]);
    objectiveScale = currentScaling.gradientNorm(at.gradient());
  }

  /** Returns θ at the point. */
  double violation(NlpPoint at) {
    return scaling.violationNorm(constraintBounds.violations(at.constraints()));
  }

  /** Returns whether the trial point is within the cap and improves on every pair. */
  boolean accepts(NlpPoint trial) {
    double theta = violation(trial);
    return (trial.feasible()
            || theta
                <= capFactor
                    * Math.max(
                        MAX_VIOLATION,
                        MAX_VIOLATION_GROWTH * scaling.violationNorm(initialViolations)))
        && entries.stream()
            .allMatch(
                entry ->
                    improvesOn(
                        theta,
                        trial.value(),
                        scaling.violationNorm(entry.violations()),
                        entry.value()));
  }

  /** Returns whether the trial point improves sufficiently on the other in θ or in f. */
  boolean improvesOn(NlpPoint trial, NlpPoint other) {
    return improvesOn(violation(trial), trial.value(), violation(other), other.value());
  }

  private boolean improvesOn(double theta, double value, double otherTheta, double otherValue) {
    return theta < (1 - MARGIN) * otherTheta
        || value < otherValue - MARGIN * objectiveScale * Math.min(1, otherTheta);
  }

  /** Adds the point's pair, and removes the pairs that it dominates. */
  void add(NlpPoint at) {
    entries.removeIf(
        entry ->
            entry.value() >= at.value()
                && scaling.violationNorm(entry.violations()) >= violation(at));
    entries.add(new Entry(constraintBounds.violations(at.constraints()), at.value()));
  }

  /** Removes all pairs, and lowers the cap on θ for the rest of the run. */
  void tighten() {
    entries.clear();
    capFactor *= TIGHTENING;
  }

  /** Removes all pairs, and sets the cap on θ as if the run began at the given point. */
  void beginAt(NlpPoint start) {
    entries.clear();
    initialViolations = constraintBounds.violations(start.constraints());
  }

  void clear() {
    entries.clear();
  }
}
