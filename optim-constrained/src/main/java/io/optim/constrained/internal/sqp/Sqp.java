package io.optim.constrained.internal.sqp;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.constrained.internal.nlp.NlpPoint;
import io.optim.constrained.internal.nlp.NonlinearProgram;
import io.optim.constrained.internal.nlp.ProblemScaling;
import io.optim.constrained.internal.optimality.ConstrainedOptimalityCheck;
import io.optim.core.Cause;
import io.optim.core.Verdict;
import io.optim.core.internal.convergence.CheckOutcome;
import io.optim.core.internal.convergence.CurvaturePair;
import io.optim.core.internal.convergence.LowerPoint;
import io.optim.core.internal.convergence.Termination;
import io.optim.core.internal.convergence.Tolerances;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.local.ConvergenceSupervisor;
import io.optim.core.internal.local.SupervisedMethod;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.verdict.Verdicts;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Line-search sequential quadratic programming on one nonlinear program. An iteration solves the
 * {@link QpSubproblem}, runs the {@link FilterLineSearch} along its solution, and updates the
 * {@link DampedBfgs} approximation. A {@link ConvergenceSupervisor} drives the iterations, and
 * turns to the {@link ConstrainedOptimalityCheck} when the step is negligible or the search fails.
 *
 * <p>Lengths are relative to the sizes of the variables, as {@link ProblemScaling} measures them.
 */
final class Sqp implements SupervisedMethod {
  private static final ConvergenceSupervisor.Policy POLICY =
      new ConvergenceSupervisor.Policy(
          /* stopsAtMinimum= */ true,
          ConstrainedMessages.LEFT_NON_OPTIMUM,
          ConstrainedMessages.NO_STEP);

  /** A change in f below this fraction of {@link #objectiveScale()} is negligible. */
  private static final double NEGLIGIBLE_REDUCTION = 1e-12;

  /** The multiple of ‖D ∇f‖ at the start up to which it counts in {@link #objectiveScale()}. */
  private static final double MAX_GRADIENT_GROWTH = 1e6;

  /** Forward differences are too inaccurate for a step shorter than this, so central ones begin. */
  private static final double CENTRAL_DIFFERENCE_STEP = 1e-4;

  /** The method has stalled after this many steps in a row that improve nothing, or crawl. */
  private static final int MAX_POOR_STEPS = 5;

  /** A step improves f if it lowers f by more than this fraction, which rounding could explain. */
  private static final double ROUNDING = 1e-15;

  /** A step improves the violation if it achieves this fraction of the predicted reduction. */
  private static final double SUFFICIENT_VIOLATION_REDUCTION = 0.1;

  /** A step crawls if it is shorter than this and is only a small fraction of the QP step. */
  private static final double CRAWLING_LENGTH = 0.1;

  /** The fraction of the QP step below which a short step to an infeasible point crawls. */
  private static final double MIN_INFEASIBLE_FRACTION = 0.1;

  /** The fraction of the QP step below which a short step to a feasible point crawls. */
  private static final double MIN_FEASIBLE_FRACTION = 1e-3;

  private final NonlinearProgram nlp;
  private final NlpPoint start;
  private final double[] minSizes;
  private final double maxGradientNorm;
  private final DampedBfgs bfgs;
  private final Filter filter;
  private final FilterLineSearch lineSearch;
  private final ConvergenceSupervisor supervisor;
  private final List<Localizable> notes;
  private NlpPoint current;
  private ProblemScaling scaling;

  /** The QP solution behind the last accepted step. Its active set warm-starts the next one. */
  private QpSolution previous;

  /** The subproblem at the iterate, or null if it has yet to be built and solved. */
  private @Nullable QpSubproblem subproblem;

  private Optional<QpSolution> solution = Optional.empty();
  private @Nullable ConstrainedOptimalityCheck lastCheck;
  private double[] multipliers;
  private double stepFraction = Double.NaN;
  private boolean refined;
  private boolean tryExactHessian = true;
  private boolean madeProgress;
  private int poorSteps;
  private int checks;
  private int stepsUntilCheck;

  Sqp(NonlinearProgram nlp, NlpPoint start, List<Localizable> notes) {
    this.nlp = nlp;
    this.start = start;
    this.notes = notes;
    current = start;
    minSizes = ProblemScaling.minSizes(nlp, start);
    scaling = ProblemScaling.at(nlp, start, minSizes);
    maxGradientNorm = MAX_GRADIENT_GROWTH * scaling.gradientNorm(start.gradient());
    bfgs = new DampedBfgs(minSizes.length, nlp.constraintBounds().size());
    filter = new Filter(nlp, start, scaling);
    lineSearch = new FilterLineSearch(nlp, filter);
    previous = QpSolution.none(minSizes.length, nlp.constraintBounds().size());
    multipliers = previous.multipliers();
    refined = nlp.hasGivenDerivatives();
    supervisor = new ConvergenceSupervisor(this, POLICY, notes);
  }

  NlpPoint current() {
    return current;
  }

  ProblemScaling scaling() {
    return scaling;
  }

  Filter filter() {
    return filter;
  }

  /**
   * Returns the multipliers of the last QP solution or, at a minimum, those of the point itself.
   */
  double[] multipliers() {
    return multipliers.clone();
  }

  /** Returns the fraction of the QP step that was taken, or NaN if the last move was no QP step. */
  double stepFraction() {
    return stepFraction;
  }

  /** Returns whether the linearised constraints can be met from the iterate. */
  boolean hasFeasibleSubproblem() {
    return qpSolution().isPresent();
  }

  /** Returns the scaled length of the QP step from the iterate, or zero if there is none. */
  double qpStepLength() {
    return qpSolution().map(found -> scaling.stepLength(found.d())).orElse(0.0);
  }

  /** Makes the given point the iterate, without updating the Hessian approximation. */
  void moveTo(NlpPoint next) {
    current = next;
    scaling = ProblemScaling.at(nlp, next, minSizes);
    filter.rescale(next, scaling);
    subproblem = null;
    stepFraction = Double.NaN;
    madeProgress = false;
    supervisor.discardFinding();
  }

  /** Makes the next step begin with the check that follows a failed search. */
  void markStalled() {
    poorSteps = MAX_POOR_STEPS;
  }

  /** Returns a verdict if the iterate is a minimum from which no final step remains. */
  Optional<Verdict> convergence() {
    return supervisor.convergence();
  }

  /**
   * Takes one step and returns empty, or returns why there is none. The cause {@link
   * Cause#INFEASIBLE} asks the caller to restore feasibility.
   */
  Optional<Verdict> step() {
    Optional<Verdict> end = supervisor.step();
    stepsUntilCheck--;
    return end;
  }

  /**
   * Checks a feasible point whose QP step is negligible. The interval between checks doubles each
   * time, so that a slow approach to the minimum does not pay for a check at every step.
   */
  @Override
  public Optional<CheckOutcome> checkIfDue() {
    if (stepsUntilCheck > 0
        || !current.feasible()
        || qpSolution().filter(this::isNegligible).isEmpty()) {
      return Optional.empty();
    }
    stepsUntilCheck = 1 << Math.min(checks++, Integer.SIZE - 2);
    return Optional.of(check(false));
  }

  @Override
  public CheckOutcome checkAfterFailure() {
    poorSteps = 0;
    if (!current.feasible()) {
      Verdict blocked =
          Verdicts.noProgress(Cause.INFEASIBLE, ConstrainedMessages.NEEDS_RESTORATION);
      return new Termination(blocked, true, new double[0]);
    }
    refineDerivatives();
    return check(true);
  }

  @Override
  public boolean isStalled() {
    return poorSteps >= MAX_POOR_STEPS;
  }

  @Override
  public boolean search() {
    Optional<QpSolution> chosen = qpSolution();
    Optional<FilterLineSearch.AcceptedStep> accepted =
        chosen.flatMap(
            found ->
                lineSearch.search(current, scaling, Objects.requireNonNull(subproblem), found));
    if (accepted.isEmpty()) {
      return false;
    }
    NlpPoint from = current;
    previous = chosen.get();
    multipliers = previous.multipliers();
    moveTo(accepted.get().point());
    bfgs.addStep(from, current, multipliers, scaling);
    stepFraction = accepted.get().t();
    tryExactHessian = true;
    poorSteps = isPoorStep(from) ? poorSteps + 1 : 0;
    madeProgress =
        from.value() - current.value() > NEGLIGIBLE_REDUCTION * objectiveScale() && poorSteps == 0;
    if (accepted.get().corrected()) {
      notes.add(ConstrainedMessages.SECOND_ORDER_CORRECTION);
    }
    return true;
  }

  /** Replaces the exact Hessian by the BFGS approximation, or else refines the differences. */
  @Override
  public boolean refineModel() {
    if (subproblem != null && subproblem.usesExactHessian()) {
      tryExactHessian = false;
      subproblem = null;
      return true;
    }
    return refineDerivatives();
  }

  @Override
  public boolean restart() {
    bfgs.clear();
    filter.clear();
    subproblem = null;
    return true;
  }

  @Override
  public boolean madeProgress() {
    return madeProgress;
  }

  @Override
  public void adoptCurvature(List<CurvaturePair> curvaturePairs) {
    bfgs.adopt(curvaturePairs, scaling);
    subproblem = null;
  }

  /** Jumps unless a derivative is not finite at the lower point. The filter starts afresh. */
  @Override
  public Jump jumpTo(LowerPoint lower) {
    NlpPoint next = nlp.resetSlack(Objects.requireNonNull(lastCheck).lowerPoint(lower));
    if (!next.hasFiniteDerivatives()) {
      adoptCurvature(lower.curvaturePairs());
      return Jump.DECLINED;
    }
    if (lower.escape()) {
      bfgs.clear();
      checks = 0;
      stepsUntilCheck = 0;
    }
    adoptCurvature(lower.curvaturePairs());
    filter.clear();
    filter.add(current);
    moveTo(next);
    return Jump.TAKEN;
  }

  /** Takes the step if it ends at a feasible point and raises the Lagrangian negligibly at most. */
  @Override
  public boolean takeFinalStep(double[] step) {
    NlpPoint next = nlp.evaluate(nlp.variableBounds().projectedStep(current.x(), 1, step));
    double change =
        next.value()
            - current.value()
            - Vectors.dot(
                multipliers, Vectors.difference(next.constraints(), current.constraints()));
    double allowed = NEGLIGIBLE_REDUCTION * Math.max(objectiveScale(), Math.abs(current.value()));
    if (!next.hasFiniteDerivatives() || !next.feasible() || !(change <= allowed)) {
      return false;
    }
    moveTo(next);
    multipliers = Objects.requireNonNull(lastCheck).multipliers(next);
    return true;
  }

  /** Solves the subproblem at the iterate, unless that has been done. */
  private Optional<QpSolution> qpSolution() {
    if (subproblem == null) {
      subproblem = new QpSubproblem(nlp, current, scaling, previous, bfgs, tryExactHessian);
      solution = subproblem.solve();
      if (solution.isPresent()
          && scaling.stepLength(solution.get().d()) < CENTRAL_DIFFERENCE_STEP
          && refineDerivatives()) {
        return qpSolution();
      }
    }
    return solution;
  }

  /**
   * Returns whether the step to the iterate improved neither f nor the violation, or crawled. If
   * the rounding of f hides the predicted reduction, a differenced gradient is mostly error. The
   * steps then only repair the violations that they cause, which is no improvement.
   */
  private boolean isPoorStep(NlpPoint from) {
    double rounding = ROUNDING * Math.abs(current.value());
    boolean followsRounding =
        !nlp.evaluator().hasGradient()
            && from.feasible()
            && previous.predictedReduction() <= rounding;
    boolean improved =
        from.value() - current.value() > rounding
            || (!followsRounding
                && filter.violation(current)
                    < filter.violation(from) * (1 - SUFFICIENT_VIOLATION_REDUCTION * stepFraction));
    boolean crawled =
        stepFraction < (current.feasible() ? MIN_FEASIBLE_FRACTION : MIN_INFEASIBLE_FRACTION)
            && scaling.stepLength(Vectors.difference(current.x(), from.x())) < CRAWLING_LENGTH;
    return !improved || crawled;
  }

  /** Changes to central differences for the rest of the run, and returns whether it did so now. */
  boolean refineDerivatives() {
    if (refined) {
      return false;
    }
    refined = true;
    current.point().refineGradient();
    moveTo(nlp.resetSlack(current));
    return true;
  }

  /**
   * Returns whether both the QP step and its predicted reduction are negligible. A variable that
   * the step puts on a bound must be exactly there already.
   */
  private boolean isNegligible(QpSolution found) {
    int m = nlp.constraintBounds().size();
    return found.predictedReduction() <= NEGLIGIBLE_REDUCTION * objectiveScale() + Double.MIN_NORMAL
        && IntStream.range(0, minSizes.length)
            .allMatch(
                j -> Math.abs(found.d()[j]) <= (found.sides()[m + j] != 0 ? 0 : stepTolerance(j)));
  }

  /** Returns the negligible change in variable j, which is relative to x_j unless that is zero. */
  private double stepTolerance(int j) {
    double size = Math.abs(current.x()[j]);
    return Tolerances.STEP * (size <= Tolerances.STEP * nlp.scale(j) ? nlp.scale(j) : size);
  }

  /**
   * Returns the size of the changes in f. The total decrease alone would not do, because under
   * constraints f may have risen, or have come back to its first value. The gradient counts only up
   * to a multiple of its first size, because beside a pole it far exceeds any change in f.
   */
  private double objectiveScale() {
    return Math.max(
        Math.abs(start.value() - current.value()),
        Math.min(maxGradientNorm, scaling.gradientNorm(current.gradient())));
  }

  private CheckOutcome check(boolean stuck) {
    int[] sides = qpSolution().orElse(previous).sides();
    lastCheck =
        new ConstrainedOptimalityCheck(
            nlp, current, scaling, sides, start.x(), objectiveScale(), stuck);
    if (lastCheck.finding() instanceof Termination end && end.isMinimum()) {
      multipliers = lastCheck.multipliers(current);
    }
    return lastCheck.finding();
  }
}
