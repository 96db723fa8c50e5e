package io.optim.core.internal.convergence;

import io.optim.core.internal.convergence.LineProfile.Shape;
import io.optim.core.internal.linear.Vectors;
import java.util.stream.IntStream;

/**
 * Samples f on both sides of x at geometrically spaced steps, along a direction whose curvature is
 * uncertain. Second derivatives cannot tell x⁴ from −x⁴ or x³ at zero, nor a flat minimum from a
 * plateau, but values can.
 */
final class LogarithmicScan {
  /**
   * The first step, in units of the variables' ranges. It is a little above 1, so that it takes the
   * variable that moves most across zero.
   */
  private static final double FIRST_STEP = 1.13;

  /**
   * The shortest relative step. A start at zero tells nothing of a variable's units, and this is
   * three orders of magnitude below the smallest units that are allowed for.
   */
  private static final double MIN_STEP = 1e-9;

  /**
   * The ratio of successive steps towards x. A dip is missed only if it spans less than this ratio.
   */
  private static final double INWARD_FACTOR = 20;

  /**
   * While f is level the scan moves outwards, up to this multiple of the variables' ranges, in case
   * their true units are that much larger.
   */
  private static final double MAX_STEP = 1e8;

  /** The ratio of successive steps outwards, which covers that distance in three steps. */
  private static final double OUTWARD_FACTOR = 1e3;

  /**
   * Two opposite rises are symmetric if they differ by less than this fraction of their sum. At an
   * inflection they have opposite signs.
   */
  private static final double SYMMETRY_TOLERANCE = 0.01;

  /** One side may be a plateau if the other rises this many times more than it and the noise. */
  private static final double ONE_SIDED_RATIO = 1e6;

  /**
   * The largest rise on a plateau that may be put down to the error in the direction, as a fraction
   * of the total decrease.
   */
  private static final double LEVEL_TOLERANCE = 1e-8;

  /** The number of bisections, which is enough to locate the edge of a plateau to twelve digits. */
  private static final int BISECTIONS = 40;

  /**
   * Halfway to the edge of a plateau, a power up to the eighth keeps at least this fraction of its
   * rise (2⁻⁸ is 0.0039). An exponential keeps less.
   */
  private static final double MIN_POLYNOMIAL_RATIO = 0.003;

  /**
   * The relative rounding error of the terms of f that cancel along a flat direction: a few units
   * in the last place.
   */
  private static final double CANCELLATION_ERROR = 8 * Vectors.EPSILON;

  /** The shortest and the longest relative step of the fine scan across a plateau. */
  private static final double MIN_FINE_STEP = 1e-2;

  private static final double MAX_FINE_STEP = 10;

  /**
   * The ratio of successive steps of the fine scan. A term such as tanh² x is level on both sides
   * of its dip, which from x = 50 spans a ratio of only 2.
   */
  private static final double FINE_FACTOR = 1.5;

  /**
   * A slope below this fraction of the rounding of f is no rounding error of terms that cancel, but
   * the tail of a term that has saturated.
   */
  private static final double MAX_TAIL_SLOPE = 1e-6;

  private final CandidatePoint candidate;
  private final LocalModel model;
  private final double[] v;
  private final double threshold;
  private final double absoluteCurvature;

  /** The multiple of v that moves some variable by its range: its size now or at the start. */
  private final double unit;

  private double bestStep;
  private double bestChange;
  private boolean level = true;

  /** Prepares a scan along v that ignores changes in f up to the threshold. */
  LogarithmicScan(CandidatePoint candidate, LocalModel model, double[] v, double threshold) {
    this.candidate = candidate;
    this.model = model;
    this.v = v;
    this.threshold = threshold;
    absoluteCurvature = model.absoluteCurvature(v);
    double longest = 0;
    for (int i = 0; i < v.length; i++) {
      longest =
          Math.max(
              longest, Math.abs(v[i]) / Vectors.magnitude(candidate.f.start(i), candidate.size(i)));
    }
    unit = 1 / longest;
  }

  /**
   * Scans a direction of negative curvature, along which even the smallest decrease shows that x is
   * not a minimum.
   */
  static LineProfile forAnyDecrease(CandidatePoint candidate, LocalModel model, double[] v) {
    return new LogarithmicScan(
            candidate,
            model,
            v,
            Tolerances.vanishingReduction(candidate.at.value(), candidate.totalDecrease))
        .profile();
  }

  /**
   * Scans outwards until f changes, and then inwards until f no longer changes or a lower point is
   * found.
   */
  LineProfile profile() {
    if (!(unit > 0 && Double.isFinite(unit))) {
      return LineProfile.of(Shape.SMOOTH);
    }
    double t = FIRST_STEP * unit;
    double[] far = changesOnBothSides(t);
    // A start may be tiny only because it is an earlier answer, so the range is at least 1.
    double farthest = MAX_STEP * Math.max(unit, 1 / Vectors.maxAbs(v));
    while (level && t < farthest && (candidate.allows(t, v) || candidate.allows(-t, v))) {
      t *= OUTWARD_FACTOR;
      far = changesOnBothSides(t);
    }
    double[] near = far;
    for (double s = t / INWARD_FACTOR;
        isVisible(near, s * INWARD_FACTOR) && s * candidate.length(v) >= MIN_STEP && !foundLower();
        s /= INWARD_FACTOR) {
      near = changesOnBothSides(s);
    }
    return far[0] > far[1] ? profile(t, far[0], far[1]) : profile(-t, far[1], far[0]);
  }

  /**
   * Evaluates two opposite points, and scans in full only if their values differ or one is lower.
   */
  LineProfile profileIfAsymmetric() {
    double[] sides = changesOnBothSides(unit / INWARD_FACTOR);
    boolean symmetric =
        Math.abs(sides[0] - sides[1])
            <= SYMMETRY_TOLERANCE * (sides[0] + sides[1]) + 2 * noiseBound(unit / INWARD_FACTOR);
    return symmetric && !foundLower() ? LineProfile.of(Shape.SMOOTH) : profile();
  }

  /** Returns the profile from f at x + v and, if f is higher there, at x − v. */
  LineProfile profileAtUnitStep() {
    double rise = change(1);
    return profile(1, rise, rise > noiseBound(1) ? change(-1) : rise);
  }

  /**
   * Classifies the line, given the rise in f at the step {@code high} and the change at the
   * opposite step.
   */
  private LineProfile profile(double high, double rise, double opposite) {
    double directionError =
        Math.min(
            LEVEL_TOLERANCE * candidate.totalDecrease,
            model.directionError() * absoluteCurvature * high * high);
    boolean isLevel = Math.abs(opposite) <= 2 * noiseBound(high) + directionError;
    double plateauHeight = 2 * (noiseBound(high) + Math.abs(opposite));
    boolean asymptotic =
        !foundLower()
            && isLevel
            && rise > ONE_SIDED_RATIO * plateauHeight
            && decaysFasterThanPolynomial(high, plateauHeight)
            && isUnbounded(-high);
    return foundLower()
        ? LineProfile.lower(bestStep, v, bestChange)
        : LineProfile.of(asymptotic ? Shape.ASYMPTOTE : Shape.SMOOTH);
  }

  /** Returns whether the variable that moves most has no bound in the direction of tv. */
  private boolean isUnbounded(double t) {
    int dominant =
        IntStream.range(0, v.length)
            .reduce(
                (i, j) ->
                    Math.abs(v[j]) / candidate.size(j) > Math.abs(v[i]) / candidate.size(i) ? j : i)
            .orElseThrow();
    return candidate.allows(dominant, Math.copySign(Double.MAX_VALUE, t * v[dominant]));
  }

  /**
   * Returns whether the line crosses a plateau. Every value was level, yet a slope shows that f
   * depends on the variables somewhere.
   */
  boolean sawPlateau() {
    double[] g = candidate.at.gradient();
    double slope =
        unit * IntStream.range(0, v.length).mapToDouble(i -> Math.abs(g[i] * v[i])).sum();
    return level && slope > 0 && slope <= MAX_TAIL_SLOPE * candidate.noise.assumedBound();
  }

  /** Scans both sides in many small steps, for a dip that the coarse steps have passed over. */
  LineProfile profileFinely() {
    for (double t = MIN_FINE_STEP; t < MAX_FINE_STEP && !foundLower(); t *= FINE_FACTOR) {
      changesOnBothSides(t * unit);
    }
    return foundLower() ? LineProfile.lower(bestStep, v, bestChange) : LineProfile.of(Shape.SMOOTH);
  }

  /** Returns whether f was level at every pair of opposite points that was tried. */
  boolean wasLevel() {
    return level;
  }

  /**
   * Examines the edge between the plateau on which x lies and the rise at the step {@code high},
   * where any dip must be. Returns whether the rise decays towards the plateau faster than a power.
   * A power bounds a flat minimum, but a faster decay means that f only approaches an asymptote.
   */
  private boolean decaysFasterThanPolynomial(double high, double plateauHeight) {
    double inside = 0;
    double outside = high;
    for (int k = 0; k < BISECTIONS && !foundLower(); k++) {
      double middle = (inside + outside) / 2;
      if (change(middle) <= plateauHeight) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    double width = high - inside;
    double ratio = 1;
    double rise = foundLower() ? 0 : change(high);
    for (int k = 0; k < BISECTIONS && rise > ONE_SIDED_RATIO * plateauHeight; k++) {
      width /= 2;
      double lower = change(inside + width);
      ratio = lower / rise;
      rise = lower;
    }
    return ratio < MIN_POLYNOMIAL_RATIO;
  }

  private double[] changesOnBothSides(double t) {
    double[] changes = {change(t), change(-t)};
    level &= !isVisible(changes, t);
    return changes;
  }

  private boolean isVisible(double[] changes, double t) {
    return Math.max(Math.abs(changes[0]), Math.abs(changes[1])) > noiseBound(t);
  }

  /**
   * Returns the largest change in f at the step t that means nothing. Far out, f is level only
   * because large terms cancel, and their rounding errors add to the noise.
   */
  private double noiseBound(double t) {
    return candidate.noise.assumedBound()
        + CANCELLATION_ERROR * absoluteCurvature * t * t
        + threshold;
  }

  /** Evaluates f(x + tv) − f(x), and remembers the largest significant decrease. */
  private double change(double t) {
    double change = candidate.change(t, v);
    if (change < bestChange && candidate.isLower(change, threshold) && change < -noiseBound(t)) {
      bestChange = change;
      bestStep = t;
    }
    return change;
  }

  private boolean foundLower() {
    return bestChange < 0;
  }
}
