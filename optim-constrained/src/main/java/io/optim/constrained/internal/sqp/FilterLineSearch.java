package io.optim.constrained.internal.sqp;

import io.optim.constrained.internal.program.NlpPoint;
import io.optim.constrained.internal.program.NonlinearProgram;
import io.optim.constrained.internal.program.ProblemScaling;
import io.optim.core.internal.linear.Vectors;
import java.util.Optional;

/** Backtracks along a plan until the {@link Filter} takes a point, after Wächter and Biegler. */
final class FilterLineSearch {
  /** A step that is meant to lower f must win this part of what the slope promises. */
  private static final double ARMIJO = 1e-4;

  /**
   * No first trial moves a variable by more than so many sizes, until such steps have gone well.
   */
  private static final double REACH = 2;

  private static final double FURTHER = 10;

  /** A step is cut to between these parts of itself. */
  private static final double LEAST_CUT = 0.1;

  private static final double MOST_CUT = 0.5;

  /** From an infeasible point, a step cut to this part is not worth going on with. */
  private static final double HOPELESS = 1e-2;

  /** So many last places of f's terms are rounding. */
  private static final double ROUNDING = 8 * Vectors.EPSILON;

  /** A plan this short is near its end, where a whole step may change f by rounding alone. */
  private static final double SHORT = 1e-4;

  private final NonlinearProgram program;
  private final Filter filter;
  private double reach = REACH;

  /** A point that was accepted, with the part t of the plan that led to it. */
  record Arrival(NlpPoint sample, double t, boolean corrected) {}

  FilterLineSearch(NonlinearProgram program, Filter filter) {
    this.program = program;
    this.filter = filter;
  }

  Optional<Arrival> along(
      NlpPoint from, ProblemScaling units, QpSubproblem subproblem, QpSolution plan) {
    double length = units.length(plan.d());
    double slope = Vectors.dot(from.gradient(), plan.d());
    double first = Math.min(1, reach / length);
    double least =
        from.feasible() || filter.violation(from) < SHORT * length ? 0 : HOPELESS * first;
    for (double t = first; t >= least && t * length > Vectors.EPSILON; ) {
      NlpPoint raw = program.at(program.box().moved(from.x(), t, plan.d()));
      NlpPoint trial = raw.isDefined() ? program.settled(raw) : raw;
      if (takes(from, units, trial, t * slope, t == 1 && length < SHORT)) {
        reach = t == first && t < 1 ? FURTHER * reach : t < first ? REACH : reach;
        return Optional.of(new Arrival(trial, t, false));
      }
      if (t == 1 && raw.isDefined() && isWorthCorrecting(from, raw, plan, slope)) {
        Optional<NlpPoint> second =
            subproblem
                .corrected(raw)
                .filter(
                    other ->
                        units.length(Vectors.difference(other.d(), plan.d())) < MOST_CUT * length)
                .map(other -> program.at(program.box().moved(from.x(), 1, other.d())))
                .filter(NlpPoint::isDefined)
                .map(program::settled)
                .filter(sample -> takes(from, units, sample, slope, length < SHORT));
        if (second.isPresent()) {
          return Optional.of(new Arrival(second.get(), 1, true));
        }
      }
      t *= trial.isDefined() ? cut(from, raw, plan, t) : MOST_CUT;
    }
    return Optional.empty();
  }

  /**
   * A step that promises more in f than θ is worth must keep its word; any other may gain in
   * either.
   */
  private boolean takes(
      NlpPoint from, ProblemScaling units, NlpPoint trial, double promised, boolean last) {
    if (!trial.isDefined()) {
      return false;
    }
    double theta = filter.violation(from);
    double rounding =
        ROUNDING * (Math.abs(from.value()) + Vectors.absoluteDot(from.gradient(), from.x()));
    double change = trial.value() - from.value();
    if (last
        && change <= rounding
        && -promised <= rounding
        && (trial.feasible() || filter.violation(trial) < theta)) {
      return trial.isSmooth();
    }
    boolean forValue = -promised > units.change(from.gradient()) * theta * Math.sqrt(theta);
    boolean taken =
        filter.accepts(trial)
            && (forValue ? change <= ARMIJO * promised : filter.beats(trial, from))
            && trial.isSmooth();
    if (taken && !forValue && theta > 0) {
      filter.add(from);
    }
    return taken;
  }

  /**
   * Whether the rows' curvature is to blame: θ has grown, and without its cost f would have fallen.
   */
  private boolean isWorthCorrecting(NlpPoint from, NlpPoint trial, QpSolution plan, double slope) {
    return filter.violation(trial) > Math.max(ROUNDING, filter.violation(from))
        && slope + bend(from, trial, plan, 1) < Math.max(0, 2 * slope);
  }

  /** The change in the Lagrangian over a step, beyond what its slope explains. */
  private static double bend(NlpPoint from, NlpPoint trial, QpSolution plan, double t) {
    return trial.value()
        - from.value()
        - Vectors.dot(plan.multipliers(), Vectors.difference(trial.rows(), from.rows()))
        - t * Vectors.dot(from.lagrangianGradient(plan.multipliers()), plan.d());
  }

  /** To the least point of the Lagrangian's parabola. */
  private static double cut(NlpPoint from, NlpPoint trial, QpSolution plan, double t) {
    double best =
        -t
            * Vectors.dot(from.lagrangianGradient(plan.multipliers()), plan.d())
            / (2 * bend(from, trial, plan, t));
    return best > 0 ? Math.max(LEAST_CUT, Math.min(MOST_CUT, best)) : MOST_CUT;
  }
}
