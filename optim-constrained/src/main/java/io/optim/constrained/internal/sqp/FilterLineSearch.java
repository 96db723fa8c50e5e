package io.optim.constrained.internal.sqp;

import io.optim.constrained.internal.nlp.NlpPoint;
import io.optim.constrained.internal.nlp.NonlinearProgram;
import io.optim.constrained.internal.nlp.ProblemScaling;
import io.optim.core.internal.linear.Vectors;
import java.util.Optional;

/**
 * The filter line search of Wächter and Biegler. It backtracks along the QP step d until the {@link
 * Filter} accepts a trial point. If the curvature of the constraints seems to have spoilt the full
 * step, it first tries one second-order correction. Lengths are relative to the sizes of the
 * variables.
 */
final class FilterLineSearch {
  /** The fraction of the decrease predicted by the slope that the Armijo condition requires. */
  private static final double ARMIJO = 1e-4;

  /**
   * The limit on the length of the first trial step, both at the start and after any backtracking.
   */
  private static final double INITIAL_MAX_STEP = 2;

  /** The factor by which that limit grows when a step that it shortened is accepted at once. */
  private static final double MAX_STEP_GROWTH = 10;

  /** The least factor by which a rejected step is shortened, which safeguards the interpolation. */
  private static final double MIN_BACKTRACK = 0.1;

  /**
   * The greatest factor by which a rejected step is shortened. It is also used where interpolation
   * is impossible.
   */
  private static final double MAX_BACKTRACK = 0.5;

  /**
   * From a clearly infeasible point, the search gives up below this fraction of its first trial
   * step, and leaves the rest to feasibility restoration.
   */
  private static final double MIN_INFEASIBLE_STEP = 1e-2;

  /** The relative rounding error that is assumed in f and in θ. */
  private static final double ROUNDING = 8 * Vectors.EPSILON;

  /**
   * A QP step shorter than this is close to the solution, where the full step may change f by
   * rounding alone. A violation below this fraction of the step's length does not make a point
   * clearly infeasible.
   */
  private static final double SHORT_STEP = 1e-4;

  /** A second-order correction is tried only if it alters the step by less than this fraction. */
  private static final double MAX_CORRECTION = 0.5;

  private final NonlinearProgram nlp;
  private final Filter filter;
  private double maxStep = INITIAL_MAX_STEP;

  /**
   * The outcome of a successful search.
   *
   * @param point the accepted point
   * @param t the fraction of the QP step that led to it
   * @param corrected whether the step includes a second-order correction
   */
  record AcceptedStep(NlpPoint point, double t, boolean corrected) {}

  FilterLineSearch(NonlinearProgram nlp, Filter filter) {
    this.nlp = nlp;
    this.filter = filter;
  }

  /**
   * Searches along the solution of the subproblem, and returns empty if no trial point is
   * acceptable.
   */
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
   * Tests a trial point, which the filter must accept. If the predicted decrease in f is large
   * compared with θ^1.5 (the switching condition), the point must meet the Armijo condition.
   * Otherwise it must improve on the iterate in θ or in f, and an iterate with θ above zero then
   * enters the filter.
   *
   * <p>A short full step whose effect on f is lost in rounding skips these tests, provided that it
   * ends at a feasible point or reduces θ.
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
   * Returns whether the curvature of the constraints explains the rejection of the full step (the
   * Maratos effect): θ has grown, and the second-order change in the Lagrangian is too small to
   * outweigh the slope of f.
   */
  private boolean isWorthCorrecting(
      NlpPoint from, NlpPoint trial, QpSolution solution, double slope) {
    return filter.violation(trial) > Math.max(ROUNDING, filter.violation(from))
        && slope + secondOrderChange(from, trial, solution, 1) < Math.max(0, 2 * slope);
  }

  /**
   * Returns the change in the Lagrangian over the step t d, less the part that its slope predicts.
   */
  private static double secondOrderChange(
      NlpPoint from, NlpPoint trial, QpSolution solution, double t) {
    return trial.value()
        - from.value()
        - Vectors.dot(
            solution.multipliers(), Vectors.difference(trial.constraints(), from.constraints()))
        - t * Vectors.dot(from.lagrangianGradient(solution.multipliers()), solution.d());
  }

  /**
   * Returns the factor that shortens t to the minimiser of the Lagrangian's quadratic interpolant,
   * within the safeguards.
   */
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
