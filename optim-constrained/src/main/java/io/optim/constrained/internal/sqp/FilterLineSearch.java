package io.optim.constrained.internal.sqp;

import io.optim.constrained.internal.nlp.NlpPoint;
import io.optim.constrained.internal.nlp.NonlinearProgram;
import io.optim.constrained.internal.nlp.ProblemScaling;
import io.optim.core.internal.linear.Vectors;
import java.util.Optional;

/** Backtracks along a plan until the {@link Filter} takes a point, after Wächter and Biegler. */
final class FilterLineSearch {
  /** A step that is meant to lower f must win this part of what the slope promises. */
  private static final double ARMIJO = 1e-4;

  /**
   * No first trial moves a variable by more than so many sizes, until such steps have gone well.
   */
  private static final double INITIAL_MAX_STEP = 2;

  private static final double MAX_STEP_GROWTH = 10;

  /** A step is cut to between these parts of itself. */
  private static final double MIN_BACKTRACK = 0.1;

  private static final double MAX_BACKTRACK = 0.5;

  /** From an infeasible point, a step cut to this part is not worth going on with. */
  private static final double MIN_INFEASIBLE_STEP = 1e-2;

  /** So many last places of f's terms are rounding. */
  private static final double ROUNDING = 8 * Vectors.EPSILON;

  /** A plan this short is near its end, where a whole step may change f by rounding alone. */
  private static final double SHORT_STEP = 1e-4;

  private static final double MAX_CORRECTION = 0.5;

  private final NonlinearProgram nlp;
  private final Filter filter;
  private double maxStep = INITIAL_MAX_STEP;

  /** A point that was accepted, with the part t of the plan that led to it. */
  record AcceptedStep(NlpPoint point, double t, boolean corrected) {}

  FilterLineSearch(NonlinearProgram nlp, Filter filter) {
    this.nlp = nlp;
    this.filter = filter;
  }

  Optional<AcceptedStep> search(
      NlpPoint from, ProblemScaling scaling, QpSubproblem subproblem, QpSolution solution) {
    double length = scaling.stepLength(solution.d());
    double slope = Vectors.dot(from.gradient(), solution.d());
    double initialT = Math.min(1, maxStep / length);
    double minT =
        from.feasible() || filter.violation(from) < SHORT_STEP * length
            ? 0
            : MIN_INFEASIBLE_STEP * initialT;
    for (double t = initialT; t >= minT && t * length > Vectors.EPSILON; ) {
      NlpPoint evaluated =
          nlp.evaluate(nlp.variableBounds().projectedStep(from.x(), t, solution.d()));
      NlpPoint trial = evaluated.isDefined() ? nlp.resetSlack(evaluated) : evaluated;
      if (isAcceptable(from, scaling, trial, t * slope, t == 1 && length < SHORT_STEP)) {
        maxStep =
            t == initialT && t < 1
                ? MAX_STEP_GROWTH * maxStep
                : t < initialT ? INITIAL_MAX_STEP : maxStep;
        return Optional.of(new AcceptedStep(trial, t, false));
      }
      if (t == 1 && evaluated.isDefined() && isWorthCorrecting(from, evaluated, solution, slope)) {
        Optional<NlpPoint> correctedPoint =
            subproblem
                .secondOrderCorrection(evaluated)
                .filter(
                    correction ->
                        scaling.stepLength(Vectors.difference(correction.d(), solution.d()))
                            < MAX_CORRECTION * length)
                .map(
                    correction ->
                        nlp.evaluate(
                            nlp.variableBounds().projectedStep(from.x(), 1, correction.d())))
                .filter(NlpPoint::isDefined)
                .map(nlp::resetSlack)
                .filter(point -> isAcceptable(from, scaling, point, slope, length < SHORT_STEP));
        if (correctedPoint.isPresent()) {
          return Optional.of(new AcceptedStep(correctedPoint.get(), 1, true));
        }
      }
      t *= trial.isDefined() ? backtrackingFactor(from, evaluated, solution, t) : MAX_BACKTRACK;
    }
    return Optional.empty();
  }

  /**
   * A step that promises more in f than θ is worth must keep its word; any other may gain in
   * either.
   */
  private boolean isAcceptable(
      NlpPoint from,
      ProblemScaling scaling,
      NlpPoint trial,
      double predictedChange,
      boolean isShortFullStep) {
    if (!trial.isDefined()) {
      return false;
    }
    double theta = filter.violation(from);
    double rounding =
        ROUNDING * (Math.abs(from.value()) + Vectors.absoluteDot(from.gradient(), from.x()));
    double change = trial.value() - from.value();
    if (isShortFullStep
        && change <= rounding
        && -predictedChange <= rounding
        && (trial.feasible() || filter.violation(trial) < theta)) {
      return trial.hasFiniteDerivatives();
    }
    boolean switchingCondition =
        -predictedChange > scaling.gradientNorm(from.gradient()) * theta * Math.sqrt(theta);
    boolean accepted =
        filter.accepts(trial)
            && (switchingCondition
                ? change <= ARMIJO * predictedChange
                : filter.improvesOn(trial, from))
            && trial.hasFiniteDerivatives();
    if (accepted && !switchingCondition && theta > 0) {
      filter.add(from);
    }
    return accepted;
  }

  /**
   * Whether the rows' curvature is to blame: θ has grown, and without its cost f would have fallen.
   */
  private boolean isWorthCorrecting(
      NlpPoint from, NlpPoint trial, QpSolution solution, double slope) {
    return filter.violation(trial) > Math.max(ROUNDING, filter.violation(from))
        && slope + secondOrderChange(from, trial, solution, 1) < Math.max(0, 2 * slope);
  }

  /** The change in the Lagrangian over a step, beyond what its slope explains. */
  private static double secondOrderChange(
      NlpPoint from, NlpPoint trial, QpSolution solution, double t) {
    return trial.value()
        - from.value()
        - Vectors.dot(
            solution.multipliers(), Vectors.difference(trial.constraints(), from.constraints()))
        - t * Vectors.dot(from.lagrangianGradient(solution.multipliers()), solution.d());
  }

  /** To the least point of the Lagrangian's parabola. */
  private static double backtrackingFactor(
      NlpPoint from, NlpPoint trial, QpSolution solution, double t) {
    double minimizer =
        -t
            * Vectors.dot(from.lagrangianGradient(solution.multipliers()), solution.d())
            / (2 * secondOrderChange(from, trial, solution, t));
    return minimizer > 0
        ? Math.max(MIN_BACKTRACK, Math.min(MAX_BACKTRACK, minimizer))
        : MAX_BACKTRACK;
  }
}
