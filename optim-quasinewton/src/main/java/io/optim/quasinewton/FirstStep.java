package io.optim.quasinewton;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.internal.Checks;
import io.optim.core.internal.facade.Facade;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.linesearch.Line;

/** A rule for the step length t that a line search tries first. Instances are immutable. */
public final class FirstStep extends Facade<Message> {
  private static final FirstStep UNIT =
      new FirstStep(literal("1"), (line, sign, lastStep, lastSlope) -> 1);

  /**
   * The largest ratio of a first trial to the previous step. Without a limit, a slope near zero
   * would ask for an arbitrarily long step.
   */
  private static final double MAX_GROWTH = 100;

  private final Formula formula;

  /**
   * Computes a first trial. The values along the line are those of sign × f. The last two arguments
   * are t and g'd of the previous search, or NaN if there was none.
   */
  @FunctionalInterface
  private interface Formula {
    double of(Line line, double sign, double lastStep, double lastSlope);
  }

  private FirstStep(Localizable name, Formula formula) {
    super(name.message());
    this.formula = formula;
  }

  /** Returns the rule t = 1, which suits Newton and quasi-Newton directions. */
  public static FirstStep unit() {
    return UNIT;
  }

  /**
   * Returns the rule t = min(1, 2(f_low − f)/g'd) of Fletcher and Powell (1963). Once f has passed
   * the estimate f_low, the rule gives t = 1.
   *
   * @param estimate a lower estimate of the minimum or, in a maximisation, an upper estimate of the
   *     maximum
   */
  public static FirstStep fletcherPowell(double estimate) {
    Checks.finite(DescentMessages.OPTIMUM_ESTIMATE, estimate);
    return new FirstStep(
        DescentMessages.FLETCHER_POWELL_STEP.with(estimate),
        (line, sign, lastStep, lastSlope) ->
            Math.min(1, 2 * (sign * estimate - line.value(0)) / line.slope(0)));
  }

  /**
   * Returns a rule for directions that have no natural length, such as steepest descent. The first
   * trial of a run moves a distance of 1. Each later one predicts the same decrease t g'd as the
   * previous step did, but its t is at most 100 times the previous t.
   */
  public static FirstStep fromLastStep() {
    return new FirstStep(
        DescentMessages.FROM_LAST_STEP,
        (line, sign, lastStep, lastSlope) ->
            Double.isNaN(lastStep)
                ? 1 / Vectors.norm(line.direction())
                : lastStep * Math.min(MAX_GROWTH, lastSlope / line.slope(0)));
  }

  /** Returns the first trial along a line, or 1 if the formula gives no positive finite step. */
  double along(Line line, boolean maximizing, double lastStep, double lastSlope) {
    double t = formula.of(line, maximizing ? -1 : 1, lastStep, lastSlope);
    return t > 0 && Double.isFinite(t) ? t : 1;
  }

  @Override
  public String toString() {
    return Internals.of(this).toString();
  }
}
