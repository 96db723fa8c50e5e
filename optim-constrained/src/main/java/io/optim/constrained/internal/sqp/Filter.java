package io.optim.constrained.internal.sqp;

import io.optim.constrained.internal.program.NlpPoint;
import io.optim.constrained.internal.program.NonlinearProgram;
import io.optim.constrained.internal.program.ProblemScaling;
import io.optim.constrained.internal.program.Ranges;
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
  private static final double CAP = 1;

  private static final double TIMES_THE_FIRST = 2;

  /**
   * A row's unit follows its gradient once they are this factor apart. Until then, θ stays one
   * function.
   */
  private static final double DRIFT = 10;

  private static final double TIGHTENING = 0.1;

  private final Ranges limits;
  private final ProblemScaling units;
  private final double[] firstExcess;
  private final List<Entry> entries = new ArrayList<>();
  private double tightness = 1;
  private double change;

  @SuppressWarnings("ArrayRecordComponent") // Lent, and never compared.
  private record Entry(double[] excess, double value) {}

  Filter(NonlinearProgram program, NlpPoint start, ProblemScaling first) {
    limits = program.limits();
    units = new ProblemScaling(first.variables(), first.rows().clone());
    firstExcess = limits.excess(start.rows());
    follow(start, first);
  }

  /** Sees each iterate. */
  void follow(NlpPoint at, ProblemScaling present) {
    double[] rows = units.rows();
    Arrays.setAll(
        rows,
        i ->
            Math.abs(Math.log(present.rows()[i] / rows[i])) > Math.log(DRIFT)
                ? present.rows()[i]
                : rows[i]);
    change = present.change(at.gradient());
  }

  double violation(NlpPoint at) {
    return units.violation(limits.excess(at.rows()));
  }

  boolean accepts(NlpPoint trial) {
    double theta = violation(trial);
    return (trial.feasible()
            || theta <= tightness * Math.max(CAP, TIMES_THE_FIRST * units.violation(firstExcess)))
        && entries.stream()
            .allMatch(
                entry ->
                    beats(theta, trial.value(), units.violation(entry.excess()), entry.value()));
  }

  boolean beats(NlpPoint trial, NlpPoint other) {
    return beats(violation(trial), trial.value(), violation(other), other.value());
  }

  private boolean beats(double theta, double value, double otherTheta, double otherValue) {
    return theta < (1 - MARGIN) * otherTheta
        || value < otherValue - MARGIN * change * Math.min(1, otherTheta);
  }

  void add(NlpPoint at) {
    entries.removeIf(
        entry -> entry.value() >= at.value() && units.violation(entry.excess()) >= violation(at));
    entries.add(new Entry(limits.excess(at.rows()), at.value()));
  }

  /** Forgets the points, and allows less violation from now on. */
  void tighten() {
    entries.clear();
    tightness *= TIGHTENING;
  }

  void clear() {
    entries.clear();
  }
}
