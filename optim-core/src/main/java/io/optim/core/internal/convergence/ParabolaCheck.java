package io.optim.core.internal.convergence;

import io.optim.core.internal.convergence.LineProfile.Shape;
import io.optim.core.internal.linear.Vectors;

/**
 * Compares f with a quadratic model along one direction, far beyond the remaining Newton step. If f
 * rises there as predicted, then that step's reduction is a tiny fraction of a real rise, whatever
 * the units. At an inflection or on an asymptote the curvature vanishes as x moves, and f is lower
 * instead.
 */
final class ParabolaCheck {
  /** A rise agrees with the model if it is within this factor of the predicted rise. */
  private static final double AGREEMENT_FACTOR = 2;

  /**
   * The largest relative error of the trapezoid rule for f to count as quadratic. The rule is wrong
   * by a half for x³ and for a kink, and by more for any higher power.
   */
  private static final double TRAPEZOID_TOLERANCE = 0.1;

  /**
   * The test for a kink compares the rise at a step with the rise at a step this many times
   * shorter.
   */
  private static final double CONTRACTION = 10;

  /**
   * f is smooth if its rise shrinks by at least this factor over that contraction. The factor lies
   * between the 10 of a kink and the 100 of a parabola.
   */
  private static final double MIN_SMOOTH_RISE_RATIO = 30;

  /**
   * The shortest relative step of the first trial. It is long enough to be clear of rounding errors
   * that have not been measured.
   */
  private static final double DEFAULT_STEP = 1e-5;

  /**
   * The shortest step as a fraction of |x|. A shorter step would be distorted by the rounding of x.
   */
  private static final double MIN_STEP = 1e3 * Vectors.EPSILON;

  private final CandidatePoint candidate;
  private final DirectionalModel direction;

  /** Whether f has risen by at least about the predicted amount on one of the two sides. */
  private boolean hasRisen;

  ParabolaCheck(CandidatePoint candidate, DirectionalModel direction) {
    this.candidate = candidate;
    this.direction = direction;
  }

  /**
   * Returns the profile at x ± tv, for the smallest t at which the rise should be visible.
   *
   * @param nearest a lower limit on t
   * @param oneSided whether agreement on the downhill side is enough
   */
  LineProfile from(double nearest, boolean oneSided) {
    double unit = 1 / candidate.length(direction.v());
    double t = distance(nearest);
    if (t > unit) {
      // This curvature is too small to show within the sizes of the variables.
      return LineProfile.of(Shape.SMOOTH);
    }
    LineProfile profile = at(Math.max(t, DEFAULT_STEP * unit), oneSided);
    if (profile.shape() != Shape.KINK) {
      return profile;
    }
    // Noise can look like a kink, and so can a well that is narrower than the default step.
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
    // At a kink both sides rise less than predicted. If only one does, it has crossed a hump.
    return worse.shape() == Shape.KINK && hasRisen ? LineProfile.of(Shape.SMOOTH) : worse;
  }

  /**
   * Returns whether the change in f up to the scratch point agrees with the trapezoid rule, which
   * is exact for a quadratic. This replaces the model's prediction when a bound has cut the step.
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

  /**
   * Classifies f at x + tv. If f rises too little there, a nearer point tells whether it is smooth.
   */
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
