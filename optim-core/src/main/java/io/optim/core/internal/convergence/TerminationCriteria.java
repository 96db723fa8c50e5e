package io.optim.core.internal.convergence;

import io.optim.core.internal.convergence.LineProfile.Shape;
import io.optim.core.internal.convergence.Terminations.Criterion;
import io.optim.core.internal.linear.Vectors;
import java.util.Optional;

/**
 * Applies the termination criteria to a measured model. If one of them is met, {@link
 * ModelValidation} then tests the model against values of f.
 */
final class TerminationCriteria {
  /**
   * At a regular minimum the run continues, even for a negligible reduction, as long as each check
   * predicts this many times less than the earlier ones. Such progress soon ends on a short step.
   */
  private static final double MIN_REDUCTION_RATIO = 4;

  /**
   * The error in a reduction that is predicted from values alone, as a fraction of {@link
   * NoiseBound#significantRise}, the rise from which the model was measured.
   */
  private static final double DIFFERENCED_MODEL_ERROR = 0.01;

  /**
   * The longest relative step with which backtracking begins, since the Newton step along a flat
   * direction can be arbitrarily long.
   */
  private static final double MAX_FIRST_STEP = 10;

  /** The factor by which backtracking shortens the step at each trial. */
  private static final double BACKTRACKING_DIVISOR = 4;

  private final StepHistory history;
  private double smallestReduction = Double.POSITIVE_INFINITY;

  TerminationCriteria(StepHistory history) {
    this.history = history;
  }

  /**
   * Returns the outcome if the model and the values along its Newton step settle it, or empty if a
   * better model is needed.
   */
  Optional<CheckOutcome> decideIfClear(CandidatePoint candidate, LocalModel model) {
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
      // Beside the 2n evaluations of one differenced gradient, the full validation is cheap.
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

  /**
   * Returns the outcome from the best model that is available.
   *
   * @param stalled whether the method can take no step from the point
   * @param canFollowGradient whether the method can go on by its gradient where values of f show no
   *     decrease
   */
  CheckOutcome decide(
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

  /**
   * Decides when the Newton step is not negligible, but the method cannot make progress. Either
   * backtracking finds a lower point, or noise hides the predicted reduction, or the model is wrong
   * because of a wrong gradient, a kink or the edge of the domain.
   */
  private CheckOutcome decideByNoise(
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
      Optional<CheckOutcome> mismatch =
          SampledGradientCheck.find(candidate).map(terminations::wrongGradient);
      // Rounding that the noise estimate missed can still hide the reduction of a short step.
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

  /** Returns the criterion that the model meets without regard to noise, if there is one. */
  private Optional<Criterion> criterionMet(CandidatePoint candidate, LocalModel model) {
    double reduction = model.newton().predictedReduction();
    double value = candidate.at.value();
    DirectionalModel step =
        reduction <= candidate.negligibleReduction ? model.regularNewton() : model.newton();
    // Along uncertain curvature the step's length is unknown, so its reduction must be small.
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

  /**
   * Returns whether to go on although the predicted reduction is negligible. That excuses a long
   * step at a singular minimum, but at a regular one the method can still locate x accurately.
   */
  private boolean shouldContinue(Criterion criterion, LineProfile stepProfile, LocalModel model) {
    return criterion == Criterion.REDUCTION
        && stepProfile.shape() == Shape.QUADRATIC
        && hasShrunk(model.newton().predictedReduction());
  }

  /** Records a predicted reduction, and returns whether it is well below all the earlier ones. */
  private boolean hasShrunk(double reduction) {
    boolean shrunk = reduction < smallestReduction / MIN_REDUCTION_RATIO;
    smallestReduction = Math.min(smallestReduction, reduction);
    return shrunk;
  }

  /** Returns whether the Newton step is long but would not change f visibly, as on a plateau. */
  private static boolean isLongStepBelowNoise(CandidatePoint candidate, DirectionalModel newton) {
    return newton.predictedReduction() <= candidate.noise.assumedBound()
        && candidate.length(newton.v()) > Tolerances.SHORT_STEP;
  }

  /** Returns the first of the Newton steps p, p/4, p/16, ... that lowers f beyond its noise. */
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
