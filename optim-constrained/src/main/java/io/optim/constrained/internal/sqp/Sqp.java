package io.optim.constrained.internal.sqp;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.constrained.internal.nlp.NlpPoint;
import io.optim.constrained.internal.nlp.NonlinearProgram;
import io.optim.constrained.internal.nlp.ProblemScaling;
import io.optim.constrained.internal.optimality.ConstrainedOptimalityCheck;
import io.optim.core.Cause;
import io.optim.core.Verdict;
import io.optim.core.internal.convergence.Finding;
import io.optim.core.internal.convergence.LowerPoint;
import io.optim.core.internal.convergence.Termination;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.local.LocalMessages;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.run.Verdicts;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sequential quadratic programming on one program: plan a step by the {@link QpSubproblem}, {@link
 * FilterLineSearch} along it, and learn its curvature. When the plan is negligible or fails, an
 * {@link ConstrainedOptimalityCheck} decides.
 */
final class Sqp {
  /** A plan is negligible within this part of each variable, as it is for the judge. */
  private static final double NEGLIGIBLE = 3e-7;

  /** And if it gains no more than this part of the changes in f so far. */
  private static final double NEGLIGIBLE_REDUCTION = 1e-12;

  /** Forward differences are too rough for a plan shorter than this. */
  private static final double CENTRAL_DIFFERENCE_STEP = 1e-4;

  /**
   * So many steps in a row that gain nothing, or are cut hard, are a stall. A feasible point bears
   * harder cuts.
   */
  private static final int MAX_POOR_STEPS = 5;

  private static final double MIN_INFEASIBLE_FRACTION = 0.1;
  private static final double MIN_FEASIBLE_FRACTION = 1e-3;
  private static final double ROUNDING = 1e-15;

  /** Fresh attempts between real gains. */
  private static final int MOST_RETRIES = 3;

  private final NonlinearProgram nlp;
  private final NlpPoint start;
  private final double[] minSizes;
  private final DampedBfgs bfgs;
  private final Filter filter;
  private final FilterLineSearch lineSearch;
  private final List<Localizable> notes;
  private NlpPoint current;
  private ProblemScaling scaling;
  private QpSolution previous;
  private @Nullable QpSubproblem subproblem;
  private Optional<QpSolution> solution = Optional.empty();
  private @Nullable ConstrainedOptimalityCheck inspection;
  private @Nullable Verdict minimum;
  private double[] multipliers;
  private double stepFraction = Double.NaN;
  private boolean refined;
  private boolean tryExactHessian = true;
  private int poorSteps;
  private int retries;

  private int checks;
  private int stepsUntilCheck;

  /** How a step ended. */
  sealed interface Outcome {}

  record Moved() implements Outcome {}

  /** At an infeasible point, from which no plan leads on. */
  record Blocked() implements Outcome {}

  record Ended(Verdict verdict) implements Outcome {}

  Sqp(NonlinearProgram nlp, NlpPoint start, List<Localizable> notes) {
    this.nlp = nlp;
    this.start = start;
    this.notes = notes;
    current = start;
    minSizes = ProblemScaling.minSizes(nlp, start);
    scaling = ProblemScaling.at(nlp, start, minSizes);
    bfgs = new DampedBfgs(minSizes.length, nlp.constraintBounds().size());
    filter = new Filter(nlp, start, scaling);
    lineSearch = new FilterLineSearch(nlp, filter);
    previous = QpSolution.none(minSizes.length, nlp.constraintBounds().size());
    multipliers = previous.multipliers();
    refined = nlp.hasGivenDerivatives();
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

  /** The last plan's, or at a minimum the point's own. */
  double[] multipliers() {
    return multipliers.clone();
  }

  /** The part of its plan that the last step took; NaN if it had none. */
  double stepFraction() {
    return stepFraction;
  }

  /** Whether the linearised constraints can be met from here. */
  boolean hasFeasibleSubproblem() {
    return qpSolution().isPresent();
  }

  /** Goes to a point that something else has found. */
  void moveTo(NlpPoint next) {
    current = next;
    minimum = null;
    scaling = ProblemScaling.at(nlp, next, minSizes);
    filter.rescale(next, scaling);
    subproblem = null;
    inspection = null;
    stepFraction = Double.NaN;
  }

  /** The verdict, once the point is known to be a minimum and no last step is due. */
  Optional<Verdict> convergence() {
    if (minimum == null
        && inspection == null
        && stepsUntilCheck <= 0
        && current.feasible()
        && qpSolution().filter(this::isNegligible).isPresent()) {
      stepsUntilCheck = 1 << Math.min(checks++, Integer.SIZE - 2);
      inspect(false);
    }
    return Optional.ofNullable(minimum);
  }

  Outcome step() {
    if (convergence().isPresent()) {
      return new Ended(Objects.requireNonNull(minimum));
    }
    stepsUntilCheck--;
    Optional<Outcome> heeded = heed();
    if (heeded.isPresent()) {
      return heeded.get();
    }
    if (poorSteps < MAX_POOR_STEPS && (advance() || (lookCloser() && advance()))) {
      return new Moved();
    }
    poorSteps = 0;
    return current.feasible() ? recover() : new Blocked();
  }

  private Outcome recover() {
    refineDerivatives();
    Finding finding = inspect(true);
    Optional<Outcome> heeded = minimum == null ? heed() : Optional.of(new Ended(minimum));
    if (heeded.isPresent()) {
      return heeded.get();
    }
    if (retries++ < MOST_RETRIES) {
      bfgs.clear();
      filter.clear();
      subproblem = null;
      notes.add(LocalMessages.RESTART);
      if (advance()) {
        return new Moved();
      }
    }
    return new Ended(
        finding instanceof Termination end
            ? end.verdict()
            : Verdicts.noProgress(Cause.STALLED, ConstrainedMessages.NO_STEP));
  }

  private Optional<QpSolution> qpSolution() {
    if (subproblem == null) {
      subproblem = new QpSubproblem(nlp, current, scaling, previous, bfgs, tryExactHessian);
      solution = subproblem.solve();
      if (solution
              .filter(found -> scaling.stepLength(found.d()) < CENTRAL_DIFFERENCE_STEP)
              .isPresent()
          && refineDerivatives()) {
        return qpSolution();
      }
    }
    return solution;
  }

  private boolean advance() {
    Optional<QpSolution> chosen = qpSolution();
    Optional<FilterLineSearch.AcceptedStep> accepted =
        chosen.flatMap(
            found ->
                lineSearch.search(current, scaling, Objects.requireNonNull(subproblem), found));
    if (accepted.isEmpty()) {
      return false;
    }
    NlpPoint from = current;
    NlpPoint to = accepted.get().point();
    previous = chosen.get();
    multipliers = previous.multipliers();
    moveTo(to);
    bfgs.addStep(from, to, multipliers, scaling);
    stepFraction = accepted.get().t();
    tryExactHessian = true;
    boolean improved =
        from.value() - to.value() > ROUNDING * Math.abs(to.value())
            || filter.violation(to)
                < filter.violation(from) * (1 - MIN_INFEASIBLE_FRACTION * stepFraction);
    boolean crawling =
        stepFraction < (to.feasible() ? MIN_FEASIBLE_FRACTION : MIN_INFEASIBLE_FRACTION)
            && scaling.stepLength(Vectors.difference(to.x(), from.x())) < MIN_INFEASIBLE_FRACTION;
    poorSteps = improved && !crawling ? 0 : poorSteps + 1;
    retries =
        from.value() - to.value() > NEGLIGIBLE_REDUCTION * objectiveScale() && poorSteps == 0
            ? 0
            : retries;
    if (accepted.get().corrected()) {
      notes.add(ConstrainedMessages.SECOND_ORDER_CORRECTION);
    }
    return true;
  }

  /**
   * Returns whether there is another plan to try: from sharper differences, or without the exact
   * Hessian.
   */
  private boolean lookCloser() {
    if (subproblem != null && subproblem.usesExactHessian()) {
      tryExactHessian = false;
      subproblem = null;
      return true;
    }
    return refineDerivatives();
  }

  private boolean refineDerivatives() {
    if (refined) {
      return false;
    }
    refined = true;
    current.point().refineGradient();
    moveTo(nlp.resetSlack(current));
    return true;
  }

  private boolean isNegligible(QpSolution found) {
    double[] x = current.x();
    int m = nlp.constraintBounds().size();
    return found.predictedReduction() <= NEGLIGIBLE_REDUCTION * objectiveScale() + Double.MIN_NORMAL
        && IntStream.range(0, x.length)
            .allMatch(
                j ->
                    Math.abs(found.d()[j])
                        <= (found.sides()[m + j] != 0
                            ? 0
                            : NEGLIGIBLE
                                * (Math.abs(x[j]) <= NEGLIGIBLE * nlp.scale(j)
                                    ? nlp.scale(j)
                                    : Math.abs(x[j]))));
  }

  /**
   * The size of the changes in f. With constraints it may have risen, or come back to where it
   * began.
   */
  private double objectiveScale() {
    return Math.max(
        Math.abs(start.value() - current.value()), scaling.gradientNorm(current.gradient()));
  }

  private Finding inspect(boolean stuck) {
    ConstrainedOptimalityCheck look =
        new ConstrainedOptimalityCheck(
            nlp,
            current,
            scaling,
            qpSolution().orElse(previous).sides(),
            start.x(),
            objectiveScale(),
            stuck);
    inspection = look;
    if (look.finding() instanceof Termination end && end.isMinimum()) {
      multipliers = look.multipliers(current);
      minimum = look.lastStep(end).isEmpty() ? end.verdict() : null;
    }
    return look.finding();
  }

  /** Acts on what an inspection of this point has found, if that settles the step. */
  private Optional<Outcome> heed() {
    ConstrainedOptimalityCheck look = inspection;
    if (look == null) {
      return Optional.empty();
    }
    if (look.finding() instanceof Termination end) {
      return end.isMinimum()
          ? Optional.of(finish(look, end))
          : Optional.<Outcome>of(new Ended(end.verdict())).filter(any -> end.conclusive());
    }
    if (look.finding() instanceof LowerPoint downhill) {
      NlpPoint lower = nlp.resetSlack(look.lowerPoint(downhill));
      if (lower.hasFiniteDerivatives()) {
        if (downhill.escape()) {
          bfgs.clear();
          checks = 0;
          stepsUntilCheck = 0;
        }
        bfgs.adopt(look.curvaturePairs(), scaling);
        filter.clear();
        filter.add(current);
        notes.add(
            downhill.curvaturePairs().isEmpty()
                ? ConstrainedMessages.LEFT_NON_OPTIMUM
                : LocalMessages.STEP_FROM_CHECK);
        moveTo(lower);
        return Optional.of(new Moved());
      }
    }
    bfgs.adopt(look.curvaturePairs(), scaling);
    subproblem = null;
    return Optional.empty();
  }

  /** Takes the last step, unless it does harm. The verdict holds at either end. */
  private Outcome finish(ConstrainedOptimalityCheck look, Termination end) {
    minimum = end.verdict();
    NlpPoint next =
        nlp.evaluate(
            nlp.variableBounds().projectedStep(current.x(), 1, look.lastStep(end).orElseThrow()));
    double change =
        next.value()
            - current.value()
            - Vectors.dot(
                multipliers, Vectors.difference(next.constraints(), current.constraints()));
    if (!next.hasFiniteDerivatives()
        || !next.feasible()
        || !(change
            <= NEGLIGIBLE_REDUCTION * Math.max(objectiveScale(), Math.abs(current.value())))) {
      return new Ended(end.verdict());
    }
    moveTo(next);
    minimum = end.verdict();
    multipliers = look.multipliers(next);
    notes.add(LocalMessages.FINAL_NEWTON_STEP);
    return new Moved();
  }
}
