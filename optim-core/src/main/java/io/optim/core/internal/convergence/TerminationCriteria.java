package io.optim.core.internal.convergence;

import io.optim.core.internal.convergence.LineProfile.Shape;
import io.optim.core.internal.convergence.Terminations.Criterion;
import io.optim.core.internal.linear.Vectors;
import java.util.Optional;

/**
 * Finds a ground for convergence in a measured model, and has the {@link ModelValidation} test it.
 */
final class TerminationCriteria {
  /** A parabola is followed beyond any worthwhile gain while each look finds this much less. */
  private static final double MIN_REDUCTION_RATIO = 4;

  /** A model from values alone can be wrong by this part of a clear rise. */
  private static final double DIFFERENCED_MODEL_ERROR = 0.01;

  /** A search along a model's step begins no further off than this many sizes. */
  private static final double MAX_FIRST_STEP = 10;

  private static final double BACKTRACKING_DIVISOR = 4;

  private final StepHistory history;
  private double smallestReduction = Double.POSITIVE_INFINITY;

  TerminationCriteria(StepHistory history) {
    this.history = history;
  }

  /** The finding, if one look along the step settles it; empty if it needs a better model. */
  Optional<Finding> decideIfClear(CandidatePoint candidate, LocalModel model) {
    Optional<Criterion> criterion = criterionMet(candidate, model);
    if (criterion.isEmpty()) {
      return isLongStepBelowNoise(candidate, model.newton())
          ? Optional.empty()
          : Optional.of(new Undecided(model.curvaturePairs()));
    }
    ModelValidation validation = new ModelValidation(candidate, model, criterion.get());
    LineProfile stepProfile = validation.alongStep();
    if (shouldContinue(criterion.get(), stepProfile, model)) {
      return Optional.of(new Undecided(model.curvaturePairs()));
    }
    if (!candidate.f.hasGradient() && stepProfile.shape() == Shape.QUADRATIC) {
      // Beside the 2n calls of one differenced gradient, the whole survey is cheap.
      return Optional.of(validation.validate(stepProfile));
    }
    return switch (stepProfile.shape()) {
      case QUADRATIC ->
          Optional.of(
              new Terminations(candidate).converged(criterion.get(), false, model.newton().v()));
      case LOWER -> Optional.of(SaddleEscape.along(candidate, stepProfile.step()));
      case SMOOTH, KINK, ASYMPTOTE -> Optional.empty();
    };
  }

  /** {@code followsSlopes}: the method can go on by its gradient where values show nothing. */
  Finding decide(
      CandidatePoint candidate, LocalModel model, boolean stalled, boolean canFollowGradient) {
    Optional<Criterion> criterion = criterionMet(candidate, model);
    if (criterion.isPresent()) {
      ModelValidation validation = new ModelValidation(candidate, model, criterion.get());
      LineProfile stepProfile = validation.alongStep();
      if (stalled || !shouldContinue(criterion.get(), stepProfile, model)) {
        boolean arrived =
            criterion.get() == Criterion.STEP
                && stepProfile.shape() == Shape.QUADRATIC
                && model.uncertainDirections().isEmpty();
        return history.isDiverging() && !arrived
            ? new Terminations(candidate).divergingIterates()
            : validation.validate(stepProfile);
      }
    }
    return stalled || isLongStepBelowNoise(candidate, model.newton())
        ? decideByNoise(candidate, model, canFollowGradient)
        : new Undecided(model.curvaturePairs());
  }

  /** The model's step is not negligible, but the method cannot take it. */
  private Finding decideByNoise(
      CandidatePoint candidate, LocalModel model, boolean canFollowGradient) {
    Optional<double[]> lower = backtrack(candidate, model.newton());
    if (lower.isPresent()) {
      return new LowerPoint(lower.get(), false, model.curvaturePairs());
    }
    if (history.isDiverging()) {
      return new Terminations(candidate).divergingIterates();
    }
    DirectionalModel regularStep = model.regularNewton();
    boolean noisy = candidate.noise.exceedsRounding(candidate);
    double undetectable =
        noisy
            ? candidate.noise.deviation()
            : candidate.noise.bound()
                + candidate.negligibleReduction
                + (candidate.f.hasGradient()
                    ? 0
                    : DIFFERENCED_MODEL_ERROR * candidate.noise.significantRise());
    if (!(regularStep.predictedReduction() + model.uncertainReduction() <= undetectable)) {
      Terminations terminations = new Terminations(candidate);
      Optional<Finding> mismatch =
          SampledGradientCheck.find(candidate).map(terminations::wrongGradient);
      // Rounding that the table missed can still hide the gain of a short step on a parabola.
      boolean mayBeRounding =
          !noisy
              && model.uncertainReduction() <= undetectable
              && candidate.length(regularStep.v()) <= Tolerances.SHORT_STEP;
      if (mismatch.isPresent() || !mayBeRounding) {
        return mismatch.orElseGet(terminations::noDescent);
      }
    }
    ModelValidation validation = new ModelValidation(candidate, model, Criterion.NOISE);
    LineProfile stepProfile = validation.alongStep();
    if (canFollowGradient
        && stepProfile.shape() == Shape.QUADRATIC
        && model.uncertainDirections().isEmpty()
        && hasShrunk(regularStep.predictedReduction())) {
      return new LowerPoint(regularStep.v(), false, model.curvaturePairs());
    }
    return validation.validate(stepProfile);
  }

  private Optional<Criterion> criterionMet(CandidatePoint candidate, LocalModel model) {
    double reduction = model.newton().predictedReduction();
    double value = candidate.at.value();
    DirectionalModel step =
        reduction <= candidate.negligibleReduction ? model.regularNewton() : model.newton();
    // The length of a step along doubtful curvature is unknown, so its gain has to vouch for it.
    if (Tolerances.isNegligible(
            candidate.f, candidate.at, step.v(), reduction, candidate.totalDecrease)
        && (reduction <= Tolerances.smallBesideValue(value, candidate.totalDecrease)
            || !candidate.f.hasGradient()
            || model.uncertainDirections().isEmpty())) {
      return Optional.of(Criterion.STEP);
    }
    if (history.hasSlowed() && reduction <= history.progressTolerance(value)) {
      return Optional.of(history.isLargeScale() ? Criterion.PROGRESS : Criterion.REDUCTION);
    }
    return Optional.empty();
  }

  /** A small gain excuses a long step at a singular minimum, but a regular one can be finished. */
  private boolean shouldContinue(Criterion criterion, LineProfile stepProfile, LocalModel model) {
    return criterion == Criterion.REDUCTION
        && stepProfile.shape() == Shape.QUADRATIC
        && hasShrunk(model.newton().predictedReduction());
  }

  private boolean hasShrunk(double reduction) {
    boolean shrunk = reduction < smallestReduction / MIN_REDUCTION_RATIO;
    smallestReduction = Math.min(smallestReduction, reduction);
    return shrunk;
  }

  /** Whether a long step would gain nothing that f could show, as on a plateau. */
  private static boolean isLongStepBelowNoise(CandidatePoint candidate, DirectionalModel newton) {
    return newton.predictedReduction() <= candidate.noise.assumedBound()
        && candidate.length(newton.v()) > Tolerances.SHORT_STEP;
  }

  /** The first of p, p/4, p/16, ... that lowers f beyond doubt. */
  private static Optional<double[]> backtrack(CandidatePoint candidate, DirectionalModel newton) {
    double[] p = newton.v();
    double shortest =
        Math.max(
            candidate.noise.bound() / (2 * newton.predictedReduction()),
            Vectors.EPSILON / VariableScaling.fineLength(candidate.f, candidate.at.x(), p));
    for (double t = Math.min(1, MAX_FIRST_STEP / candidate.length(p));
        t > shortest;
        t /= BACKTRACKING_DIVISOR) {
      double change = candidate.change(t, p);
      if (candidate.f.hasGradient()
          ? candidate.noise.isDecrease(change)
          : candidate.isLower(change)) {
        return Optional.of(CandidatePoint.times(t, p));
      }
    }
    return Optional.empty();
  }
}
