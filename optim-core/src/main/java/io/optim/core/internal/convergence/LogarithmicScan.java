package io.optim.core.internal.convergence;

import io.optim.core.internal.convergence.Profile.Shape;
import io.optim.core.internal.linear.Vectors;
import java.util.stream.IntStream;

/**
 * Tries f on both sides of x at every order of magnitude, along a direction where the model knows
 * nothing. Second derivatives cannot tell x⁴ from −x⁴ or x³, nor a flat bottom from a plateau.
 */
final class LogarithmicScan {
  /** The first length, as a part of the variables' ranges: enough to take each across zero. */
  private static final double FIRST = 1.13;

  /** The last length: three digits below the units that a start at zero may hide. */
  private static final double SHORTEST = 1e-9;

  /** A fall between two rungs must be narrower than this to be missed. */
  private static final double RUNG = 20;

  /** Where f is level the scan goes outwards, in case the units are this much larger. */
  private static final double FARTHEST = 1e8;

  private static final double OUTWARD_RUNG = 1e3;

  /** A bowl is even if its sides differ by less than this part of their sum. */
  private static final double EVEN = 0.01;

  /** One side is level if the other rises this many times more. */
  private static final double LOPSIDED = 1e6;

  /** And its own rise, from the error in the direction, is at most this part of the fall. */
  private static final double LEVEL = 1e-8;

  /** Enough to find the edge of a plateau to twelve digits. */
  private static final int BISECTIONS = 40;

  /**
   * Halfway to its foot, a power up to the eighth keeps this much of its rise. An exponential does
   * not.
   */
  private static final double LEAST_KEPT = 0.003;

  /**
   * The relative rounding error of the terms of f that cancel along a flat direction: a few units
   * in the last place.
   */
  private static final double CANCELLATION_ERROR = 8 * Vectors.EPSILON;

  private final CandidatePoint site;
  private final LocalModel model;
  private final double[] v;
  private final double floor;
  private final double stiffness;
  private final double unit;

  private double bestStep;
  private double bestChange;
  private boolean level = true;

  /** Changes in f up to the floor are of no interest. */
  LogarithmicScan(CandidatePoint site, LocalModel model, double[] v, double floor) {
    this.site = site;
    this.model = model;
    this.v = v;
    this.floor = floor;
    stiffness = model.stiffness(v);
    double longest = 0;
    for (int i = 0; i < v.length; i++) {
      longest =
          Math.max(longest, Math.abs(v[i]) / Vectors.magnitude(site.f.start(i), site.size(i)));
    }
    unit = 1 / longest;
  }

  /**
   * The profile along a direction that curves downwards, where the least fall refutes a minimum.
   */
  static Profile forAnyFall(CandidatePoint site, LocalModel model, double[] v) {
    return new LogarithmicScan(site, model, v, Tolerances.noGain(site.at.value(), site.fall))
        .profile();
  }

  /** The profile, down to where f no longer changes. */
  Profile profile() {
    if (!(unit > 0 && Double.isFinite(unit))) {
      return Profile.of(Shape.BOWL);
    }
    double t = FIRST * unit;
    double[] far = both(t);
    // A start may be tiny only because it is an earlier answer, so a move of 1 counts too.
    double farthest = FARTHEST * Math.max(unit, 1 / Vectors.maxAbs(v));
    while (level && t < farthest && (site.allows(t, v) || site.allows(-t, v))) {
      t *= OUTWARD_RUNG;
      far = both(t);
    }
    double[] near = far;
    for (double s = t / RUNG;
        isVisible(near, s * RUNG) && s * site.length(v) >= SHORTEST && !foundLower();
        s /= RUNG) {
      near = both(s);
    }
    return far[0] > far[1] ? profile(t, far[0], far[1]) : profile(-t, far[1], far[0]);
  }

  /** The same, unless two values show an even bowl or none at all. An inflection is lopsided. */
  Profile profileIfLopsided() {
    double[] glance = both(unit / RUNG);
    boolean even =
        Math.abs(glance[0] - glance[1]) <= EVEN * (glance[0] + glance[1]) + 2 * blur(unit / RUNG);
    return even && !foundLower() ? Profile.of(Shape.BOWL) : profile();
  }

  /** The profile from x + v and, if f is higher there, x − v. */
  Profile once() {
    double rise = change(1);
    return profile(1, rise, rise > blur(1) ? change(-1) : rise);
  }

  /** Given the rise at a step, and the change at the opposite one. */
  private Profile profile(double high, double rise, double opposite) {
    double byError = Math.min(LEVEL * site.fall, model.directionError() * stiffness * high * high);
    boolean isLevel = Math.abs(opposite) <= 2 * blur(high) + byError;
    double foot = 2 * (blur(high) + Math.abs(opposite));
    boolean fades =
        !foundLower()
            && isLevel
            && rise > LOPSIDED * foot
            && fadesIntoPlateau(high, foot)
            && isEndless(-high);
    return foundLower()
        ? Profile.lower(bestStep, v, bestChange)
        : Profile.of(fades ? Shape.FADING : Shape.BOWL);
  }

  /** Whether no bound stops the variable that moves most. */
  private boolean isEndless(double t) {
    int most =
        IntStream.range(0, v.length)
            .reduce((i, j) -> Math.abs(v[j]) / site.size(j) > Math.abs(v[i]) / site.size(i) ? j : i)
            .orElseThrow();
    return site.allows(most, Math.copySign(Double.MAX_VALUE, t * v[most]));
  }

  /** Whether f has not changed anywhere. */
  boolean wasLevel() {
    return level;
  }

  /**
   * x is on a plateau, and f rises at the step {@code high}. Any dip lies at the edge between them.
   * Without one, an edge that is a power bounds a flat bottom; one that fades has no end.
   */
  private boolean fadesIntoPlateau(double high, double foot) {
    double inside = 0;
    double outside = high;
    for (int k = 0; k < BISECTIONS && !foundLower(); k++) {
      double middle = (inside + outside) / 2;
      if (change(middle) <= foot) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    double width = high - inside;
    double kept = 1;
    double rise = foundLower() ? 0 : change(high);
    for (int k = 0; k < BISECTIONS && rise > LOPSIDED * foot; k++) {
      width /= 2;
      double lower = change(inside + width);
      kept = lower / rise;
      rise = lower;
    }
    return kept < LEAST_KEPT;
  }

  private double[] both(double t) {
    double[] changes = {change(t), change(-t)};
    level &= !isVisible(changes, t);
    return changes;
  }

  private boolean isVisible(double[] changes, double t) {
    return Math.max(Math.abs(changes[0]), Math.abs(changes[1])) > blur(t);
  }

  /** Far out, f is level only because large terms cancel, and their rounding adds to the noise. */
  private double blur(double t) {
    return site.noise.assumedBlur() + CANCELLATION_ERROR * stiffness * t * t + floor;
  }

  private double change(double t) {
    double change = site.change(t, v);
    if (change < bestChange && site.isLower(change, floor) && change < -blur(t)) {
      bestChange = change;
      bestStep = t;
    }
    return change;
  }

  private boolean foundLower() {
    return bestChange < 0;
  }
}
