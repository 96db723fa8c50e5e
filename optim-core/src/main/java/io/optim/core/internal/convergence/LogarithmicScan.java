package io.optim.core.internal.convergence;

import io.optim.core.internal.convergence.LineProfile.Shape;
import io.optim.core.internal.linear.Vectors;
import java.util.stream.IntStream;

/**
 * Tries f on both sides of x at every order of magnitude, along a direction where the model knows
 * nothing. Second derivatives cannot tell x⁴ from −x⁴ or x³, nor a flat bottom from a plateau.
 */
final class LogarithmicScan {
  /** The first length, as a part of the variables' ranges: enough to take each across zero. */
  private static final double FIRST_STEP = 1.13;

  /** The last length: three digits below the units that a start at zero may hide. */
  private static final double MIN_STEP = 1e-9;

  /** A fall between two rungs must be narrower than this to be missed. */
  private static final double INWARD_FACTOR = 20;

  /** Where f is level the scan goes outwards, in case the units are this much larger. */
  private static final double MAX_STEP = 1e8;

  private static final double OUTWARD_FACTOR = 1e3;

  /** A bowl is even if its sides differ by less than this part of their sum. */
  private static final double SYMMETRY_TOLERANCE = 0.01;

  /** One side is level if the other rises this many times more. */
  private static final double ONE_SIDED_RATIO = 1e6;

  /** And its own rise, from the error in the direction, is at most this part of the fall. */
  private static final double LEVEL_TOLERANCE = 1e-8;

  /** Enough to find the edge of a plateau to twelve digits. */
  private static final int BISECTIONS = 40;

  /**
   * Halfway to its foot, a power up to the eighth keeps this much of its rise. An exponential does
   * not.
   */
  private static final double MIN_POLYNOMIAL_RATIO = 0.003;

  /**
   * The relative rounding error of the terms of f that cancel along a flat direction: a few units
   * in the last place.
   */
  private static final double CANCELLATION_ERROR = 8 * Vectors.EPSILON;

  private final CandidatePoint candidate;
  private final LocalModel model;
  private final double[] v;
  private final double threshold;
  private final double absoluteCurvature;
  private final double unit;

  private double bestStep;
  private double bestChange;
  private boolean level = true;

  /** Changes in f up to the floor are of no interest. */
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
   * The profile along a direction that curves downwards, where the least fall refutes a minimum.
   */
  static LineProfile forAnyDecrease(CandidatePoint candidate, LocalModel model, double[] v) {
    return new LogarithmicScan(
            candidate,
            model,
            v,
            Tolerances.vanishingReduction(candidate.at.value(), candidate.totalDecrease))
        .profile();
  }

  /** The profile, down to where f no longer changes. */
  LineProfile profile() {
    if (!(unit > 0 && Double.isFinite(unit))) {
      return LineProfile.of(Shape.SMOOTH);
    }
    double t = FIRST_STEP * unit;
    double[] far = changesOnBothSides(t);
    // A start may be tiny only because it is an earlier answer, so a move of 1 counts too.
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

  /** The same, unless two values show an even bowl or none at all. An inflection is lopsided. */
  LineProfile profileIfAsymmetric() {
    double[] sides = changesOnBothSides(unit / INWARD_FACTOR);
    boolean symmetric =
        Math.abs(sides[0] - sides[1])
            <= SYMMETRY_TOLERANCE * (sides[0] + sides[1]) + 2 * noiseBound(unit / INWARD_FACTOR);
    return symmetric && !foundLower() ? LineProfile.of(Shape.SMOOTH) : profile();
  }

  /** The profile from x + v and, if f is higher there, x − v. */
  LineProfile profileAtUnitStep() {
    double rise = change(1);
    return profile(1, rise, rise > noiseBound(1) ? change(-1) : rise);
  }

  /** Given the rise at a step, and the change at the opposite one. */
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

  /** Whether no bound stops the variable that moves most. */
  private boolean isUnbounded(double t) {
    int dominant =
        IntStream.range(0, v.length)
            .reduce(
                (i, j) ->
                    Math.abs(v[j]) / candidate.size(j) > Math.abs(v[i]) / candidate.size(i) ? j : i)
            .orElseThrow();
    return candidate.allows(dominant, Math.copySign(Double.MAX_VALUE, t * v[dominant]));
  }

  /** Whether f has not changed anywhere. */
  boolean wasLevel() {
    return level;
  }

  /**
   * x is on a plateau, and f rises at the step {@code high}. Any dip lies at the edge between them.
   * Without one, an edge that is a power bounds a flat bottom; one that fades has no end.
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

  /** Far out, f is level only because large terms cancel, and their rounding adds to the noise. */
  private double noiseBound(double t) {
    return candidate.noise.assumedBound()
        + CANCELLATION_ERROR * absoluteCurvature * t * t
        + threshold;
  }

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
