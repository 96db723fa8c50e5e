package io.optim.linesearch;

import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;

/**
 * The exact line search, which solves φ'(t) = 0 for the first local minimiser along the line. It
 * takes Newton steps t − φ'/φ'', safeguarded by bisection, and shortens any advance that might step
 * over a minimum. The first Newton step, −g'd / d'∇²f d, is already the answer for a quadratic.
 */
final class ExactLineSearch implements LineSearch, Localizable {
  private static final int MAX_ITERATIONS = 400;

  /** The number of points at which the slope of an interpolant is checked for a hidden minimum. */
  private static final int SCAN_POINTS = 32;

  /**
   * A trial is close to the root once its Newton step is at most this fraction of t. The next
   * change in φ is then near its rounding error, which cancellation can make far larger than the
   * last digits of φ, so only slopes are used from there on.
   */
  private static final double CLOSE_TO_ROOT = 1e-6;

  /**
   * Each Newton step should be at most this fraction of the last, which holds even at a minimum as
   * flat as that of t⁴.
   */
  private static final double CONTRACTION = 0.75;

  /** A slope below this fraction of |φ'(0)| is zero up to rounding. */
  private static final double ZERO_SLOPE = 1e-15;

  /** A trial within this fraction of t from the lower end is too near to hide a minimum. */
  private static final double MIN_RETREAT = 1e-6;

  /** The minimiser is located to this many units in the last place of t. */
  private static final double PRECISION_ULPS = 4;

  /** Until a minimum is bracketed, each trial is at most this many times the last. */
  private static final double MAX_EXPANSION = 4;

  /** An interpolant is trusted only if φ changes by at least this many rounding errors. */
  private static final double MIN_ROUNDINGS = 1e3;

  /** Slopes below this fraction of |φ'(0)| are too flat for an interpolant to be trusted. */
  private static final double FLAT_SLOPE = 1e-6;

  /** The fraction of the advance that is kept when φ is not finite at the trial. */
  private static final double RETREAT_FROM_UNDEFINED = 0.25;

  /** The values of φ, φ' and φ'' at one step length. */
  private record SecondOrderSample(LineSample sample, double curvature) {
    static SecondOrderSample at(Line line, double t) {
      LineSample sample = LineSample.at(line, t);
      return new SecondOrderSample(sample, sample.isFinite() ? line.curvature(t) : Double.NaN);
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
    return ExactLineSearch::search;
  }

  /**
   * Returns the first minimiser, or NaN. The search keeps a lower end a, where φ still decreases,
   * and an upper end, which is infinite until a trial increases φ or has a positive slope.
   */
  private static double search(Line line) {
    double resolution = line.resolution();
    SecondOrderSample origin = SecondOrderSample.at(line, 0);
    SecondOrderSample a = origin;
    SecondOrderSample latest = origin;
    double upper = Double.POSITIVE_INFINITY;
    double lastChange = Double.POSITIVE_INFINITY;
    double t = Double.isNaN(a.newtonStep()) ? line.firstStep() : a.newtonStep();
    for (int i = 0; i < MAX_ITERATIONS && a.t() < line.maxStep(); i++) {
      t = Math.min(t, line.maxStep());
      SecondOrderSample trial = SecondOrderSample.at(line, t);
      double safe = safeFraction(a, trial, origin.slope());
      if (safe < 1 && t - a.t() > Math.max(resolution, MIN_RETREAT * t)) {
        t = a.t() + safe * (t - a.t());
        continue;
      }
      boolean increased = trial.sample().isAbove(a.sample());
      double precision = Math.max(resolution, PRECISION_ULPS * Math.ulp(t));
      if (!increased && (isRoot(trial, origin, precision) || isClose(trial, origin))) {
        return polish(line, trial, origin, precision);
      }
      if (increased || trial.slope() > 0) {
        upper = t;
      } else {
        a = trial;
      }
      if (upper - a.t() <= precision) {
        return !increased && trial.slope() > 0
            ? t
            : a.sample().value() < origin.sample().value() || latest.slope() > 0
                ? positive(a.t())
                : Double.NaN;
      }
      latest = trial;
      double next = t + trial.newtonStep();
      if (upper == Double.POSITIVE_INFINITY) {
        next = next < MAX_EXPANSION * t ? next : MAX_EXPANSION * t;
      } else if (!(next > a.t() && next < upper) || Math.abs(next - t) > CONTRACTION * lastChange) {
        next = (a.t() + upper) / 2;
      }
      lastChange = Math.abs(next - t);
      t = next;
    }
    return a.sample().value() < origin.sample().value() ? a.t() : Double.NaN;
  }

  /**
   * Takes Newton steps from a point close to the root, until rounding in the slopes keeps them from
   * shrinking.
   */
  private static double polish(
      Line line, SecondOrderSample close, SecondOrderSample origin, double precision) {
    SecondOrderSample best = close;
    while (!isRoot(best, origin, precision)) {
      SecondOrderSample next =
          SecondOrderSample.at(line, Math.min(best.t() + best.newtonStep(), line.maxStep()));
      if (!(Math.abs(next.newtonStep()) <= CONTRACTION * Math.abs(best.newtonStep()))) {
        return next.t() == line.maxStep() && next.slope() < 0 ? next.t() : best.t();
      }
      best = next;
    }
    return best.t();
  }

  /**
   * Returns whether both the Newton step and the slope are small. A short step is not enough, since
   * the huge curvature across a kink also gives one.
   */
  private static boolean isClose(SecondOrderSample at, SecondOrderSample origin) {
    return Math.abs(at.newtonStep()) <= CLOSE_TO_ROOT * at.t()
        && Math.abs(at.slope()) <= -CLOSE_TO_ROOT * origin.slope();
  }

  private static boolean isRoot(SecondOrderSample at, SecondOrderSample origin, double precision) {
    return Math.abs(at.newtonStep()) <= precision
        || Math.abs(at.slope()) <= -ZERO_SLOPE * origin.slope();
  }

  private static double positive(double t) {
    return t > 0 ? t : Double.NaN;
  }

  /**
   * Returns the fraction of the way from a to b that can be taken without stepping over a minimum.
   * The test uses the quintic that matches φ, φ' and φ'' at both ends, which is exact for
   * polynomials up to degree five. If the quintic is far from the cubic that matches only φ and φ',
   * the interval is too long for either to be trusted, and is halved.
   */
  private static double safeFraction(SecondOrderSample a, SecondOrderSample b, double firstSlope) {
    if (!b.sample().isFinite()) {
      return RETREAT_FROM_UNDEFINED;
    }
    double h = b.t() - a.t();
    double rise = b.sample().value() - a.sample().value();
    if (Math.abs(rise) + Math.abs(h * a.slope())
            < MIN_ROUNDINGS * Interpolation.rounding(a.sample().value())
        || Math.abs(a.slope()) + Math.abs(b.slope()) < -FLAT_SLOPE * firstSlope) {
      return 1;
    }
    // With u = (t − a)/h, the cubic is p1 u + p2 u² + p3 u³. The quintic adds to it the term u²(1 −
    // u)²(q0 + q1 u).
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
