package io.optim.linesearch;

import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;

/**
 * Solves φ'(t) = 0 for the first local minimiser along the ray, by Newton steps t − φ'/φ''. The
 * first of them, −g'd / d'∇²f d, is the answer for a quadratic.
 */
final class Analytic implements LineSearch, Localizable {
  private static final int MOST_STEPS = 400;
  private static final int SCAN_POINTS = 32;

  /**
   * Once a Newton step is this small a part of t, the next change in φ is near its rounding, which
   * cancellation can make far larger than its last digits. From there only slopes are believed.
   */
  private static final double CLOSE = 1e-6;

  /** Newton's steps shrink at least this fast, even at a minimum as flat as t⁴'s. */
  private static final double CONTRACTION = 0.75;

  /** A slope of this part of the first is zero, but for rounding. */
  private static final double NO_SLOPE = 1e-15;

  /** φ, φ' and φ'' at one step. */
  private record Jet(Sample sample, double curvature) {
    static Jet at(Line line, double t) {
      Sample sample = Sample.at(line, t);
      return new Jet(sample, sample.isFinite() ? line.curvature(t) : Double.NaN);
    }

    double t() {
      return sample.t();
    }

    double slope() {
      return sample.slope();
    }

    double newtonStep() {
      return curvature > 0 && Double.isFinite(curvature) ? -slope() / curvature : Double.NaN;
    }
  }

  @Override
  public State start() {
    return Analytic::search;
  }

  private static double search(Line line) {
    double resolution = line.resolution();
    Jet origin = Jet.at(line, 0);
    Jet a = origin;
    Jet latest = origin;
    double beyond = Double.POSITIVE_INFINITY;
    double lastMove = Double.POSITIVE_INFINITY;
    double t = Double.isNaN(a.newtonStep()) ? line.firstStep() : a.newtonStep();
    for (int i = 0; i < MOST_STEPS && a.t() < line.maxStep(); i++) {
      t = Math.min(t, line.maxStep());
      Jet trial = Jet.at(line, t);
      double safe = safeFraction(a, trial, origin.slope());
      if (safe < 1 && t - a.t() > Math.max(resolution, 1e-6 * t)) {
        t = a.t() + safe * (t - a.t());
        continue;
      }
      boolean rose = trial.sample().isAbove(a.sample());
      double precision = Math.max(resolution, 4 * Math.ulp(t));
      if (!rose && (isRoot(trial, origin, precision) || isClose(trial, origin))) {
        return finish(line, trial, origin, precision);
      }
      if (rose || trial.slope() > 0) {
        beyond = t;
      } else {
        a = trial;
      }
      if (beyond - a.t() <= precision) {
        return !rose && trial.slope() > 0
            ? t
            : a.sample().value() < origin.sample().value() || latest.slope() > 0
                ? positive(a.t())
                : Double.NaN;
      }
      latest = trial;
      double next = t + trial.newtonStep();
      if (beyond == Double.POSITIVE_INFINITY) {
        next = next < 4 * t ? next : 4 * t;
      } else if (!(next > a.t() && next < beyond) || Math.abs(next - t) > CONTRACTION * lastMove) {
        next = (a.t() + beyond) / 2;
      }
      lastMove = Math.abs(next - t);
      t = next;
    }
    return a.sample().value() < origin.sample().value() ? a.t() : Double.NaN;
  }

  /** Newton steps, until the rounding of the slopes keeps them from shrinking. */
  private static double finish(Line line, Jet close, Jet origin, double precision) {
    Jet best = close;
    while (!isRoot(best, origin, precision)) {
      Jet next = Jet.at(line, Math.min(best.t() + best.newtonStep(), line.maxStep()));
      if (!(Math.abs(next.newtonStep()) <= CONTRACTION * Math.abs(best.newtonStep()))) {
        return next.t() == line.maxStep() && next.slope() < 0 ? next.t() : best.t();
      }
      best = next;
    }
    return best.t();
  }

  /** The slope must have fallen too: across a kink, a huge curvature also makes the step short. */
  private static boolean isClose(Jet at, Jet origin) {
    return Math.abs(at.newtonStep()) <= CLOSE * at.t()
        && Math.abs(at.slope()) <= -CLOSE * origin.slope();
  }

  private static boolean isRoot(Jet at, Jet origin, double precision) {
    return Math.abs(at.newtonStep()) <= precision
        || Math.abs(at.slope()) <= -NO_SLOPE * origin.slope();
  }

  private static double positive(double t) {
    return t > 0 ? t : Double.NaN;
  }

  /**
   * How much of the way from a to b can be taken without stepping over a minimum. The quintic that
   * matches both jets is exact for polynomials up to degree five; if it strays far from the cubic
   * that matches only values and slopes, the stride is too long to judge.
   */
  private static double safeFraction(Jet a, Jet b, double firstSlope) {
    if (!b.sample().isFinite()) {
      return 0.25;
    }
    double h = b.t() - a.t();
    double rise = b.sample().value() - a.sample().value();
    if (Math.abs(rise) + Math.abs(h * a.slope()) < 1e3 * Interpolation.rounding(a.sample().value())
        || Math.abs(a.slope()) + Math.abs(b.slope()) < -1e-6 * firstSlope) {
      return 1;
    }
    // In u = (t − a)/h, the cubic is p1 u + p2 u² + p3 u³, and the quintic adds u²(1 − u)²(q0 + q1
    // u).
    double p1 = h * a.slope();
    double p2 = 3 * rise - 2 * p1 - h * b.slope();
    double p3 = rise - p1 - p2;
    double q0 = h * h * a.curvature() / 2 - p2;
    double q1 = h * h * b.curvature() / 2 - p2 - 3 * p3 - q0;
    if (Math.abs(q0) + Math.abs(q1) > 2 * Math.abs(p1) + Math.abs(h * b.slope()) / 4) {
      return 0.5;
    }
    boolean turned = false;
    for (int i = 1; i <= SCAN_POINTS; i++) {
      double u = (double) i / SCAN_POINTS;
      double v = u * (1 - u);
      double slope =
          p1 + u * (2 * p2 + 3 * p3 * u) + v * (2 * (1 - 2 * u) * (q0 + q1 * u) + v * q1);
      if (turned && slope < 0) {
        return (i - 1.0) / SCAN_POINTS;
      }
      turned = slope > 0;
    }
    return 1;
  }

  @Override
  public Message message() {
    return LineSearchMessages.ANALYTIC.message();
  }

  @Override
  public String toString() {
    return message().toString();
  }
}
