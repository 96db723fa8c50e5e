package io.optim.linesearch;

/**
 * The interval of uncertainty of Moré and Thuente (1994), with their choice of the next trial step.
 * One end, {@code best}, is the lowest trial so far. Two flags hold the state, and each is set
 * once:
 *
 * <ul>
 *   <li>Until a minimiser is {@code bracketed}, the trials extrapolate. A trial that is higher than
 *       the best, has a slope of the opposite sign, or is not finite gives a bracket, and all later
 *       trials lie inside it.
 *   <li>In the first stage, trials may be compared by the auxiliary function ψ(t) = φ(t) − c1 t
 *       φ'(0). The {@code secondStage}, which uses φ alone, begins at a trial with sufficient
 *       decrease and a slope that is not negative.
 * </ul>
 */
final class MoreThuenteInterval {
  /**
   * The interval is bisected unless two trials shrink it below this fraction of its width. A trial
   * also goes at most this fraction of the way to the far end.
   */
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

  /** The fraction of the advance that was kept after the last trial that was not finite. */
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
      // There is nothing to interpolate, so retreat, and further after each such trial in a row.
      other = trial;
      bracketed = true;
      retreat = Math.max(retreat / 2, MIN_RETREAT);
      return best.t() + retreat * (trial.t() - best.t());
    }
    retreat = INITIAL_RETREAT;
    boolean decreased = trial.value() <= armijoSlope * trial.t();
    secondStage |= decreased && trial.slope() >= 0;
    // In the first stage, a lower value without sufficient decrease is compared by ψ.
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

  /** Returns the next step when the trial is higher than the best point. */
  private static double afterIncrease(LineSample low, LineSample current) {
    double cubic = Interpolation.cubic(low, current);
    double quadratic = Interpolation.quadratic(low, current);
    return Math.abs(cubic - low.t()) < Math.abs(quadratic - low.t())
        ? cubic
        : (cubic + quadratic) / 2;
  }

  /**
   * Returns the next step when the trial is lower than the best point and φ still decreases beyond
   * it.
   */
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

  /**
   * Returns t, or the midpoint if t is outside the interval or two trials have not shrunk the
   * interval enough.
   */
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
