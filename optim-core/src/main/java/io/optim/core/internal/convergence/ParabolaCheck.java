package io.optim.core.internal.convergence;

import io.optim.core.internal.convergence.Profile.Shape;
import io.optim.core.internal.linear.Vectors;

/**
 * Holds a model to the values of f, far beyond the step that is left. If f rises there as the model
 * says, the gain of that step is a tiny part of a real bowl, in any units. At an inflection, or on
 * a slope without end, the curvature collapses as x moves, and f is lower instead.
 */
final class ParabolaCheck {
  /** A rise within this factor of the model's follows it. */
  private static final double AGREEMENT = 2;

  /** The rule is off by half for x³ and for a kink, and by more for any higher power. */
  private static final double TRAPEZOID_ERROR = 0.1;

  /**
   * The test for a kink compares the rise at a step with the rise at a step this many times
   * shorter.
   */
  private static final double CONTRACTION = 10;

  /** At a tenth of the distance a parabola keeps a hundredth of its rise, and a kink a tenth. */
  private static final double SMOOTH_SHRINKAGE = 30;

  /** This part of the variables' sizes is clear of rounding that has not been measured. */
  private static final double USUAL_LENGTH = 1e-5;

  /** A step of fewer last places of x is spoilt by their rounding. */
  private static final double LEAST_LENGTH = 1e3 * Vectors.EPSILON;

  private final CandidatePoint site;
  private final Mode mode;
  private boolean hasRisen;

  ParabolaCheck(CandidatePoint site, Mode mode) {
    this.site = site;
    this.mode = mode;
  }

  /**
   * The profile at x ± tv, for the least t from {@code nearest} on at which the rise can be seen.
   * With {@code hasty}, one side that follows the model is enough.
   */
  Profile from(double nearest, boolean hasty) {
    double unit = 1 / site.length(mode.v());
    double t = distance(nearest);
    if (t > unit) {
      // Within the variables' sizes, this curvature does not show.
      return Profile.of(Shape.BOWL);
    }
    Profile usual = at(Math.max(t, USUAL_LENGTH * unit), hasty);
    if (usual.shape() != Shape.WEDGE) {
      return usual;
    }
    // Noise can look like a wedge, and so can a well that is narrower than the usual length.
    boolean news = site.noise.isWorseThanAssumed();
    return news || t < USUAL_LENGTH * unit ? at(distance(nearest), hasty) : usual;
  }

  private double distance(double nearest) {
    double clear = Math.sqrt(2 * site.noise.clearRise() / mode.curvature());
    return Math.max(
        nearest,
        Math.max(clear, LEAST_LENGTH / VariableScaling.fineLength(site.f, site.at.x(), mode.v())));
  }

  private Profile at(double distance, boolean hasty) {
    double ahead = mode.slope() > 0 ? -distance : distance;
    hasRisen = false;
    Profile first = side(ahead);
    if (first.shape() == Shape.LOWER || (hasty && first.shape() == Shape.PARABOLA)) {
      return first;
    }
    Profile worse = first.worse(side(-ahead));
    // Across a kink neither side keeps up with the model. If one does, the other has met a hump.
    return worse.shape() == Shape.WEDGE && hasRisen ? Profile.of(Shape.BOWL) : worse;
  }

  /**
   * Where a bound has bent the step the model's rise is unknown, but on any parabola the trapezoid
   * rule is exact.
   */
  private boolean isParabolaToScratch(double change) {
    if (!Double.isFinite(change)) {
      return false;
    }
    double byTrapezoid = 0;
    for (int i = 0; i < site.dimension(); i++) {
      byTrapezoid +=
          (site.at.gradient()[i] + site.scratch.gradient()[i])
              / 2
              * (site.scratch.x()[i] - site.at.x()[i]);
    }
    return Math.abs(change - byTrapezoid) <= TRAPEZOID_ERROR * change;
  }

  private Profile side(double t) {
    double change = site.change(t, mode.v());
    if (site.isLower(change)) {
      return Profile.lower(t, mode.v(), change);
    }
    if (!site.allows(t, mode.v())) {
      return Profile.of(isParabolaToScratch(change) ? Shape.PARABOLA : Shape.BOWL);
    }
    double rise = change - t * mode.slope();
    double ratio = rise / (t * t * mode.curvature() / 2);
    if (ratio >= 1 / AGREEMENT) {
      hasRisen |= Double.isFinite(ratio);
      return Profile.of(ratio <= AGREEMENT ? Shape.PARABOLA : Shape.BOWL);
    }
    double nearer = site.change(t / CONTRACTION, mode.v());
    if (site.isLower(nearer)) {
      return Profile.lower(t / CONTRACTION, mode.v(), nearer);
    }
    boolean smooth =
        change <= 0
            || SMOOTH_SHRINKAGE * (nearer - site.noise.assumedBlur() - site.worthless) <= change;
    return Profile.of(smooth ? Shape.BOWL : Shape.WEDGE);
  }
}
