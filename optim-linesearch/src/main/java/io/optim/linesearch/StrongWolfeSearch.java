package io.optim.linesearch;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.internal.Checks;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;

/**
 * The line search of Moré and Thuente (1994). It finds a step that meets the strong Wolfe
 * conditions: sufficient decrease, φ(t) − φ(0) ≤ c1 t φ'(0), and curvature, |φ'(t)| ≤ c2 |φ'(0)|.
 * Samples hold their values relative to φ(0), and {@link MoreThuenteInterval} chooses each trial.
 */
record StrongWolfeSearch(double c1, double c2)
    implements LineSearch, LineSearch.State, Localizable {
  private static final int MAX_TRIALS = 200;

  /**
   * The search ends when its interval is this fraction of t, since it then holds no better step.
   */
  private static final double MIN_RELATIVE_WIDTH = 1e-10;

  /**
   * The search ends after this many trials in a row leave φ exactly as at 0, since shorter steps
   * will not change it either.
   */
  private static final int MAX_TIES = 3;

  /** The line's resolution costs a pass over x, so it is asked for only after this many trials. */
  private static final int TRIALS_BEFORE_RESOLUTION = 3;

  StrongWolfeSearch {
    Checks.require(
        c1 > 0 && c1 < 1, literal("c1"), LineSearchMessages.STRICTLY_BETWEEN_0_AND_1, c1);
    Checks.require(c2 >= c1 && c2 < 1, literal("c2"), LineSearchMessages.FROM_C1_TO_1, c2);
  }

  @Override
  public State start() {
    return this;
  }

  @Override
  public double search(Line line) {
    double value0 = line.value(0);
    double slope0 = line.slope(0);
    double t = line.firstStep();
    // Most searches end here. The rest is a separate method, so that the JIT can inline this one.
    boolean accepted =
        line.value(t) - value0 <= c1 * t * slope0 && Math.abs(line.slope(t)) <= -c2 * slope0;
    return accepted ? t : zoom(line, value0, slope0);
  }

  /**
   * Brackets and then narrows an interval of acceptable steps. If no step meets both conditions,
   * returns the best step that decreases φ, or NaN if there is none.
   */
  private double zoom(Line line, double value0, double slope0) {
    double t = line.firstStep();
    MoreThuenteInterval interval = null;
    int ties = 0;
    for (int i = 0; i < MAX_TRIALS; i++) {
      LineSample trial = relativeSample(line, t, value0, slope0);
      boolean decreased = trial.value() <= c1 * t * slope0;
      if (decreased
          && (Math.abs(trial.slope()) <= -c2 * slope0
              || (t == line.maxStep() && trial.slope() < 0))) {
        return t;
      }
      ties = trial.value() == 0 ? ties + 1 : 0;
      if (ties == MAX_TIES) {
        break;
      }
      if (interval == null) {
        interval = new MoreThuenteInterval(slope0, c1);
      }
      t = Math.min(interval.next(trial), line.maxStep());
      if (interval.width() <= MIN_RELATIVE_WIDTH * t
          || (i >= TRIALS_BEFORE_RESOLUTION && interval.width() <= line.resolution())) {
        break;
      }
    }
    double best = interval == null ? 0 : interval.best().t();
    return best > 0 && line.value(best) < value0 ? best : Double.NaN;
  }

  /**
   * Returns the sample of φ(t) − φ(0) and φ'(t). If rounding hides the change in φ, the trapezoid
   * rule estimates it from the slopes, as in the approximate Wolfe conditions of Hager and Zhang
   * (2005).
   */
  private static LineSample relativeSample(Line line, double t, double value0, double slope0) {
    LineSample sample = LineSample.at(line, t);
    double measured = sample.value() - value0;
    double integrated = t * (slope0 + sample.slope()) / 2;
    double rounding = line.rounding();
    return new LineSample(
        t,
        Math.abs(measured) <= rounding && Math.abs(integrated) <= rounding ? integrated : measured,
        sample.slope());
  }

  @Override
  public Message message() {
    return LineSearchMessages.STRONG_WOLFE.with(c1, c2);
  }

  @Override
  public String toString() {
    return message().toString();
  }
}
