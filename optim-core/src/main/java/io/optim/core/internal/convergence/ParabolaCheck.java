package io.optim.core.internal.convergence;

import io.optim.core.internal.convergence.LineProfile.Shape;
import io.optim.core.internal.linear.Vectors;

/**
 * Holds a model to the values of f, far beyond the step that is left. If f rises there as the model
 * says, the gain of that step is a tiny part of a real bowl, in any units. At an inflection, or on
 * a slope without end, the curvature collapses as x moves, and f is lower instead.
 */
final class ParabolaCheck {
  /** A rise within this factor of the model's follows it. */
  private static final double AGREEMENT_FACTOR = 2;

  /** The rule is off by half for x³ and for a kink, and by more for any higher power. */
  private static final double TRAPEZOID_TOLERANCE = 0.1;

  /**
   * The test for a kink compares the rise at a step with the rise at a step this many times
   * shorter.
   */
  private static final double CONTRACTION = 10;

  /** At a tenth of the distance a parabola keeps a hundredth of its rise, and a kink a tenth. */
  private static final double MIN_SMOOTH_RISE_RATIO = 30;

  /** This part of the variables' sizes is clear of rounding that has not been measured. */
  private static final double DEFAULT_STEP = 1e-5;

  /** A step of fewer last places of x is spoilt by their rounding. */
  private static final double MIN_STEP = 1e3 * Vectors.EPSILON;

  private final CandidatePoint candidate;
  private final DirectionalModel direction;
  private boolean hasRisen;

  ParabolaCheck(CandidatePoint candidate, DirectionalModel direction) {
    this.candidate = candidate;
    this.direction = direction;
  }

  /**
   * The profile at x ± tv, for the least t from {@code nearest} on at which the rise can be seen.
   * With {@code hasty}, one side that follows the model is enough.
   */
  LineProfile from(double nearest, boolean oneSided) {
    double unit = 1 / candidate.length(direction.v());
    double t = distance(nearest);
    if (t > unit) {
      // Within the variables' sizes, this curvature does not show.
      return LineProfile.of(Shape.SMOOTH);
    }
    LineProfile profile = at(Math.max(t, DEFAULT_STEP * unit), oneSided);
    if (profile.shape() != Shape.KINK) {
      return profile;
    }
    // Noise can look like a wedge, and so can a well that is narrower than the usual length.
    boolean noisier = candidate.noise.isWorseThanAssumed();
    return noisier || t < DEFAULT_STEP * unit ? at(distance(nearest), oneSided) : profile;
  }

  private double distance(double nearest) {
    double significantStep =
        Math.sqrt(2 * candidate.noise.significantRise() / direction.curvature());
    return Math.max(
        nearest,
        Math.max(
            significantStep,
            MIN_STEP / VariableScaling.fineLength(candidate.f, candidate.at.x(), direction.v())));
  }

  private LineProfile at(double distance, boolean oneSided) {
    double downhill = direction.slope() > 0 ? -distance : distance;
    hasRisen = false;
    LineProfile first = side(downhill);
    if (first.shape() == Shape.LOWER || (oneSided && first.shape() == Shape.QUADRATIC)) {
      return first;
    }
    LineProfile worse = first.worse(side(-downhill));
    // Across a kink neither side keeps up with the model. If one does, the other has met a hump.
    return worse.shape() == Shape.KINK && hasRisen ? LineProfile.of(Shape.SMOOTH) : worse;
  }

  /**
   * Where a bound has bent the step the model's rise is unknown, but on any parabola the trapezoid
   * rule is exact.
   */
  private boolean isQuadraticUpToScratch(double change) {
    if (!Double.isFinite(change)) {
      return false;
    }
    double byTrapezoid = 0;
    for (int i = 0; i < candidate.dimension(); i++) {
      byTrapezoid +=
          (candidate.at.gradient()[i] + candidate.scratch.gradient()[i])
              / 2
              * (candidate.scratch.x()[i] - candidate.at.x()[i]);
    }
    return Math.abs(change - byTrapezoid) <= TRAPEZOID_TOLERANCE * change;
  }

  private LineProfile side(double t) {
    double change = candidate.change(t, direction.v());
    if (candidate.isLower(change)) {
      return LineProfile.lower(t, direction.v(), change);
    }
    if (!candidate.allows(t, direction.v())) {
      return LineProfile.of(isQuadraticUpToScratch(change) ? Shape.QUADRATIC : Shape.SMOOTH);
    }
    double rise = change - t * direction.slope();
    double ratio = rise / (t * t * direction.curvature() / 2);
    if (ratio >= 1 / AGREEMENT_FACTOR) {
      hasRisen |= Double.isFinite(ratio);
      return LineProfile.of(ratio <= AGREEMENT_FACTOR ? Shape.QUADRATIC : Shape.SMOOTH);
    }
    double nearer = candidate.change(t / CONTRACTION, direction.v());
    if (candidate.isLower(nearer)) {
      return LineProfile.lower(t / CONTRACTION, direction.v(), nearer);
    }
    boolean smooth =
        change <= 0
            || MIN_SMOOTH_RISE_RATIO
                    * (nearer - candidate.noise.assumedBound() - candidate.negligibleReduction)
                <= change;
    return LineProfile.of(smooth ? Shape.SMOOTH : Shape.KINK);
  }
}
