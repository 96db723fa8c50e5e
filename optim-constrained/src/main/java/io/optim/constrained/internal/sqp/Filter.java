package io.optim.constrained.internal.sqp;

import io.optim.constrained.internal.nlp.BoxBounds;
import io.optim.constrained.internal.nlp.NlpPoint;
import io.optim.constrained.internal.nlp.NonlinearProgram;
import io.optim.constrained.internal.nlp.ProblemScaling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Fletcher and Leyffer's filter: a new point must beat each remembered one in f or in the violation
 * θ, and keep θ under a cap. No penalty has to weigh the two against each other.
 */
final class Filter {
  /** To beat a point is to gain this part of its θ. */
  private static final double MARGIN = 1e-5;

  /**
   * θ may reach this, which is about a distance in the variables' sizes, or so many times the
   * first.
   */
  private static final double MAX_VIOLATION = 1;

  private static final double MAX_VIOLATION_GROWTH = 2;

  /**
   * A row's unit follows its gradient once they are this factor apart. Until then, θ stays one
   * function.
   */
  private static final double RESCALING_RATIO = 10;

  private static final double TIGHTENING = 0.1;

  private final BoxBounds constraintBounds;
  private final ProblemScaling scaling;
  private final double[] initialViolations;
  private final List<Entry> entries = new ArrayList<>();
  private double capFactor = 1;
  private double objectiveScale;

  @SuppressWarnings("ArrayRecordComponent") // Lent, and never compared.
  private record Entry(double[] violations, double value) {}

  Filter(NonlinearProgram nlp, NlpPoint start, ProblemScaling initialScaling) {
    constraintBounds = nlp.constraintBounds();
    scaling = new ProblemScaling(initialScaling.variables(), initialScaling.constraints().clone());
    initialViolations = constraintBounds.violations(start.constraints());
    rescale(start, initialScaling);
  }

  /** Sees each iterate. */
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

  double violation(NlpPoint at) {
    return scaling.violationNorm(constraintBounds.violations(at.constraints()));
  }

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

  boolean improvesOn(NlpPoint trial, NlpPoint other) {
    return improvesOn(violation(trial), trial.value(), violation(other), other.value());
  }

  private boolean improvesOn(double theta, double value, double otherTheta, double otherValue) {
    return theta < (1 - MARGIN) * otherTheta
        || value < otherValue - MARGIN * objectiveScale * Math.min(1, otherTheta);
  }

  void add(NlpPoint at) {
    entries.removeIf(
        entry ->
            entry.value() >= at.value()
                && scaling.violationNorm(entry.violations()) >= violation(at));
    entries.add(new Entry(constraintBounds.violations(at.constraints()), at.value()));
  }

  /** Forgets the points, and allows less violation from now on. */
  void tighten() {
    entries.clear();
    capFactor *= TIGHTENING;
  }

  void clear() {
    entries.clear();
  }
}
