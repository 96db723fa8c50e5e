package io.optim.linesearch;

/** The interval of uncertainty of Moré and Thuente (1994), and their choice of the next trial. */
final class MoreThuenteInterval {
  private static final double REQUIRED_CONTRACTION = 0.66;

  /** Before a minimum is bracketed, each advance is at least this many times the last. */
  private static final double MIN_EXTRAPOLATION = 1.1;

  /** Before a minimum is bracketed, each advance is at most this many times the last. */
  private static final double MAX_EXTRAPOLATION = 4;

  /**
   * The value of {@link #retreat} after a finite trial. Each trial that is not finite halves it.
   */
  private static final double INITIAL_RETREAT = 0.5;

  /** The smallest fraction of the advance that is kept after a trial that is not finite. */
  private static final double MIN_RETREAT = 1e-3;

  private final double armijoSlope;
  private LineSample best;
  private LineSample other;
  private boolean bracketed;
  private boolean secondStage;
  private double lastWidth = Double.POSITIVE_INFINITY;
  private double widthBefore = Double.POSITIVE_INFINITY;
  private double retreat = INITIAL_RETREAT;

  MoreThuenteInterval(double slope0, double c1) {
    armijoSlope = c1 * slope0;
    best = new LineSample(0, 0, slope0);
    other = best;
  }

  LineSample best() {
    return best;
  }

  double width() {
    return bracketed ? Math.abs(other.t() - best.t()) : Double.POSITIVE_INFINITY;
  }

  /** Narrows the interval with a trial that was not accepted, and returns the next step to try. */
  double next(LineSample trial) {
    if (!trial.isFinite()) {
      // Nothing to interpolate: back off, and faster each time in a row.
      other = trial;
      bracketed = true;
      retreat = Math.max(retreat / 2, MIN_RETREAT);
      return best.t() + retreat * (trial.t() - best.t());
    }
    retreat = INITIAL_RETREAT;
    boolean decreased = trial.value() <= armijoSlope * trial.t();
    secondStage |= decreased && trial.slope() >= 0;
    // In the first stage, a lower but insufficient value is judged on ψ(t) = φ(t) − c1 t φ'(0).
    double slopeOffset =
        !secondStage && !decreased && trial.value() <= best.value() ? armijoSlope : 0;
    LineSample low = auxiliary(best, slopeOffset);
    LineSample current = auxiliary(trial, slopeOffset);
    double t;
    if (current.value() > low.value()) {
      t = afterIncrease(low, current);
      other = trial;
      bracketed = true;
    } else if (current.slope() * Math.signum(low.slope()) < 0) {
      t = farther(current, Interpolation.cubic(current, low), Interpolation.secant(current, low));
      other = best;
      best = trial;
      bracketed = true;
    } else {
      t = extrapolate(low, current, auxiliary(other, slopeOffset));
      best = trial;
    }
    return bracketed ? safeguarded(t) : t;
  }

  private static double afterIncrease(LineSample low, LineSample current) {
    double cubic = Interpolation.cubic(low, current);
    double quadratic = Interpolation.quadratic(low, current);
    return Math.abs(cubic - low.t()) < Math.abs(quadratic - low.t())
        ? cubic
        : (cubic + quadratic) / 2;
  }

  /** The trial is lower and φ still falls beyond it. */
  private double extrapolate(LineSample low, LineSample current, LineSample far) {
    double advance = current.t() - low.t();
    double limit = bracketed ? far.t() : current.t() + MAX_EXTRAPOLATION * advance;
    if (Math.abs(current.slope()) >= Math.abs(low.slope())) {
      return bracketed ? Interpolation.cubic(current, far) : limit;
    }
    double cubic = Interpolation.cubic(current, low);
    cubic = (cubic - current.t()) * advance > 0 ? cubic : limit;
    double secant = Interpolation.secant(current, low);
    if (!bracketed) {
      return Math.max(
          current.t() + MIN_EXTRAPOLATION * advance,
          Math.min(limit, farther(current, cubic, secant)));
    }
    double nearer = Math.abs(cubic - current.t()) < Math.abs(secant - current.t()) ? cubic : secant;
    double cap = current.t() + REQUIRED_CONTRACTION * (far.t() - current.t());
    return advance > 0 ? Math.min(cap, nearer) : Math.max(cap, nearer);
  }

  /** Bisects if t is outside the interval, or two trials have not shrunk it enough. */
  private double safeguarded(double t) {
    boolean slow = width() >= REQUIRED_CONTRACTION * widthBefore;
    widthBefore = lastWidth;
    lastWidth = width();
    boolean inside = t > Math.min(best.t(), other.t()) && t < Math.max(best.t(), other.t());
    return inside && !slow ? t : (best.t() + other.t()) / 2;
  }

  private static double farther(LineSample from, double one, double another) {
    return Math.abs(one - from.t()) > Math.abs(another - from.t()) ? one : another;
  }

  private static LineSample auxiliary(LineSample sample, double slope) {
    return new LineSample(sample.t(), sample.value() - slope * sample.t(), sample.slope() - slope);
  }
}
