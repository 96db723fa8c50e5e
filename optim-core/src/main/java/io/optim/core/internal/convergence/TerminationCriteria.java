package io.optim.core.internal.convergence;

import io.optim.core.internal.convergence.Profile.Shape;
import io.optim.core.internal.convergence.Reasons.Ground;
import io.optim.core.internal.linear.Vectors;
import java.util.Optional;

/**
 * Finds a ground for convergence in a measured model, and has the {@link ModelValidation} test it.
 */
final class TerminationCriteria {
  /** A parabola is followed beyond any worthwhile gain while each look finds this much less. */
  private static final double SHRINKAGE = 4;

  /** A model from values alone can be wrong by this part of a clear rise. */
  private static final double DIFFERENCED_ERROR = 0.01;

  /** A search along a model's step begins no further off than this many sizes. */
  private static final double FARTHEST = 10;

  private static final double BACKTRACKING = 4;

  private final StepHistory trail;
  private double leastGain = Double.POSITIVE_INFINITY;

  TerminationCriteria(StepHistory trail) {
    this.trail = trail;
  }

  /** The finding, if one look along the step settles it; empty if it needs a better model. */
  Optional<Finding> decideIfPlain(CandidatePoint site, LocalModel model) {
    Optional<Ground> ground = ground(site, model);
    if (ground.isEmpty()) {
      return isHidden(site, model.newton())
          ? Optional.empty()
          : Optional.of(new Undecided(model.curvaturePairs()));
    }
    ModelValidation survey = new ModelValidation(site, model, ground.get());
    Profile ahead = survey.ahead();
    if (isWorthGoingOn(ground.get(), ahead, model)) {
      return Optional.of(new Undecided(model.curvaturePairs()));
    }
    if (!site.f.hasGradient() && ahead.shape() == Shape.PARABOLA) {
      // Beside the 2n calls of one differenced gradient, the whole survey is cheap.
      return Optional.of(survey.around(ahead));
    }
    return switch (ahead.shape()) {
      case PARABOLA ->
          Optional.of(new Reasons(site).converged(ground.get(), false, model.newton().v()));
      case LOWER -> Optional.of(Escape.along(site, ahead.step()));
      case BOWL, WEDGE, FADING -> Optional.empty();
    };
  }

  /** {@code followsSlopes}: the method can go on by its gradient where values show nothing. */
  Finding decide(CandidatePoint site, LocalModel model, boolean stuck, boolean followsSlopes) {
    Optional<Ground> ground = ground(site, model);
    if (ground.isPresent()) {
      ModelValidation survey = new ModelValidation(site, model, ground.get());
      Profile ahead = survey.ahead();
      if (stuck || !isWorthGoingOn(ground.get(), ahead, model)) {
        boolean arrived =
            ground.get() == Ground.STEP
                && ahead.shape() == Shape.PARABOLA
                && model.doubtful().isEmpty();
        return trail.isTravelling() && !arrived ? new Reasons(site).adrift() : survey.around(ahead);
      }
    }
    return stuck || isHidden(site, model.newton())
        ? decideByNoise(site, model, followsSlopes)
        : new Undecided(model.curvaturePairs());
  }

  /** The model's step is not negligible, but the method cannot take it. */
  private Finding decideByNoise(CandidatePoint site, LocalModel model, boolean followsSlopes) {
    Optional<double[]> lower = backtrack(site, model.newton());
    if (lower.isPresent()) {
      return new LowerPoint(lower.get(), false, model.curvaturePairs());
    }
    if (trail.isTravelling()) {
      return new Reasons(site).adrift();
    }
    Mode certain = model.certainNewton();
    boolean loud = site.noise.isLoud(site);
    double hidden =
        loud
            ? site.noise.deviation()
            : site.noise.blur()
                + site.worthless
                + (site.f.hasGradient() ? 0 : DIFFERENCED_ERROR * site.noise.clearRise());
    if (!(certain.gain() + model.doubtfulGain() <= hidden)) {
      Reasons reasons = new Reasons(site);
      Optional<Finding> fault = GradientFault.find(site).map(reasons::wrongGradient);
      // Rounding that the table missed can still hide the gain of a short step on a parabola.
      boolean excusable =
          !loud
              && model.doubtfulGain() <= hidden
              && site.length(certain.v()) <= Tolerances.SHORT_STEP;
      if (fault.isPresent() || !excusable) {
        return fault.orElseGet(reasons::stuck);
      }
    }
    ModelValidation survey = new ModelValidation(site, model, Ground.NOISE);
    Profile ahead = survey.ahead();
    if (followsSlopes
        && ahead.shape() == Shape.PARABOLA
        && model.doubtful().isEmpty()
        && hasShrunk(certain.gain())) {
      return new LowerPoint(certain.v(), false, model.curvaturePairs());
    }
    return survey.around(ahead);
  }

  private Optional<Ground> ground(CandidatePoint site, LocalModel model) {
    double gain = model.newton().gain();
    double value = site.at.value();
    Mode step = gain <= site.worthless ? model.certainNewton() : model.newton();
    // The length of a step along doubtful curvature is unknown, so its gain has to vouch for it.
    if (Tolerances.isNegligible(site.f, site.at, step.v(), gain, site.fall)
        && (gain <= Tolerances.gainBeside(value, site.fall)
            || !site.f.hasGradient()
            || model.doubtful().isEmpty())) {
      return Optional.of(Ground.STEP);
    }
    if (trail.hasSlowed() && gain <= trail.slightGain(value)) {
      return Optional.of(trail.isHurried() ? Ground.PACE : Ground.GAIN);
    }
    return Optional.empty();
  }

  /** A small gain excuses a long step at a singular minimum, but a regular one can be finished. */
  private boolean isWorthGoingOn(Ground ground, Profile ahead, LocalModel model) {
    return ground == Ground.GAIN
        && ahead.shape() == Shape.PARABOLA
        && hasShrunk(model.newton().gain());
  }

  private boolean hasShrunk(double gain) {
    boolean shrunk = gain < leastGain / SHRINKAGE;
    leastGain = Math.min(leastGain, gain);
    return shrunk;
  }

  /** Whether a long step would gain nothing that f could show, as on a plateau. */
  private static boolean isHidden(CandidatePoint site, Mode newton) {
    return newton.gain() <= site.noise.assumedBlur()
        && site.length(newton.v()) > Tolerances.SHORT_STEP;
  }

  /** The first of p, p/4, p/16, ... that lowers f beyond doubt. */
  private static Optional<double[]> backtrack(CandidatePoint site, Mode newton) {
    double[] p = newton.v();
    double shortest =
        Math.max(
            site.noise.blur() / (2 * newton.gain()),
            Vectors.EPSILON / VariableScaling.fineLength(site.f, site.at.x(), p));
    for (double t = Math.min(1, FARTHEST / site.length(p)); t > shortest; t /= BACKTRACKING) {
      double change = site.change(t, p);
      if (site.f.hasGradient() ? site.noise.isFall(change) : site.isLower(change)) {
        return Optional.of(CandidatePoint.times(t, p));
      }
    }
    return Optional.empty();
  }
}
