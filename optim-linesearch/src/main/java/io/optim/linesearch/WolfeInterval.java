package io.optim.linesearch;

/** The interval of uncertainty of Moré and Thuente (1994), and their choice of the next trial. */
final class WolfeInterval {
  private static final double SHRINKAGE = 0.66;

  private final double decreaseSlope;
  private Sample best;
  private Sample other;
  private boolean bracketed;
  private boolean secondStage;
  private double lastWidth = Double.POSITIVE_INFINITY;
  private double widthBefore = Double.POSITIVE_INFINITY;
  private double retreat = 0.5;

  WolfeInterval(double slope0, double c1) {
    decreaseSlope = c1 * slope0;
    best = new Sample(0, 0, slope0);
    other = best;
  }

  Sample best() {
    return best;
  }

  double width() {
    return bracketed ? Math.abs(other.t() - best.t()) : Double.POSITIVE_INFINITY;
  }

  /** Narrows the interval with a trial that was not accepted, and returns the next step to try. */
  double next(Sample trial) {
    if (!trial.isFinite()) {
      // Nothing to interpolate: back off, and faster each time in a row.
      other = trial;
      bracketed = true;
      retreat = Math.max(retreat / 2, 1e-3);
      return best.t() + retreat * (trial.t() - best.t());
    }
    retreat = 0.5;
    boolean decreased = trial.value() <= decreaseSlope * trial.t();
    secondStage |= decreased && trial.slope() >= 0;
    // In the first stage, a lower but insufficient value is judged on ψ(t) = φ(t) − c1 t φ'(0).
    double tilt = !secondStage && !decreased && trial.value() <= best.value() ? decreaseSlope : 0;
    Sample low = tilted(best, tilt);
    Sample now = tilted(trial, tilt);
    double t;
    if (now.value() > low.value()) {
      t = afterRise(low, now);
      other = trial;
      bracketed = true;
    } else if (now.slope() * Math.signum(low.slope()) < 0) {
      t = farther(now, Interpolation.cubic(now, low), Interpolation.secant(now, low));
      other = best;
      best = trial;
      bracketed = true;
    } else {
      t = onwards(low, now, tilted(other, tilt));
      best = trial;
    }
    return bracketed ? safeguarded(t) : t;
  }

  private static double afterRise(Sample low, Sample now) {
    double cubic = Interpolation.cubic(low, now);
    double quadratic = Interpolation.quadratic(low, now);
    return Math.abs(cubic - low.t()) < Math.abs(quadratic - low.t())
        ? cubic
        : (cubic + quadratic) / 2;
  }

  /** The trial is lower and φ still falls beyond it. */
  private double onwards(Sample low, Sample now, Sample far) {
    double stride = now.t() - low.t();
    double limit = bracketed ? far.t() : now.t() + 4 * stride;
    if (Math.abs(now.slope()) >= Math.abs(low.slope())) {
      return bracketed ? Interpolation.cubic(now, far) : limit;
    }
    double cubic = Interpolation.cubic(now, low);
    cubic = (cubic - now.t()) * stride > 0 ? cubic : limit;
    double secant = Interpolation.secant(now, low);
    if (!bracketed) {
      return Math.max(now.t() + 1.1 * stride, Math.min(limit, farther(now, cubic, secant)));
    }
    double nearer = Math.abs(cubic - now.t()) < Math.abs(secant - now.t()) ? cubic : secant;
    double most = now.t() + SHRINKAGE * (far.t() - now.t());
    return stride > 0 ? Math.min(most, nearer) : Math.max(most, nearer);
  }

  /** Bisects if t is outside the interval, or two trials have not shrunk it enough. */
  private double safeguarded(double t) {
    boolean slow = width() >= SHRINKAGE * widthBefore;
    widthBefore = lastWidth;
    lastWidth = width();
    boolean inside = t > Math.min(best.t(), other.t()) && t < Math.max(best.t(), other.t());
    return inside && !slow ? t : (best.t() + other.t()) / 2;
  }

  private static double farther(Sample from, double one, double another) {
    return Math.abs(one - from.t()) > Math.abs(another - from.t()) ? one : another;
  }

  private static Sample tilted(Sample sample, double slope) {
    return new Sample(sample.t(), sample.value() - slope * sample.t(), sample.slope() - slope);
  }
}
