package io.optim.quasinewton;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.internal.Checks;
import io.optim.core.internal.facade.Facade;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.linesearch.Line;

/** The step that a line search tries first. Immutable. */
public final class FirstStep extends Facade<Message> {
  private static final FirstStep UNIT =
      new FirstStep(literal("1"), (line, sign, lastStep, lastSlope) -> 1);

  /** A slope that has all but vanished would otherwise ask for an endless step. */
  private static final double MAX_GROWTH = 100;

  private final Formula formula;

  /** The line shows sign × f. The last search's t and g'd are NaN if there was none. */
  @FunctionalInterface
  private interface Formula {
    double of(Line line, double sign, double lastStep, double lastSlope);
  }

  private FirstStep(Localizable name, Formula formula) {
    super(name.message());
    this.formula = formula;
  }

  /** t = 1. */
  public static FirstStep unit() {
    return UNIT;
  }

  /**
   * t = min(1, 2(f_low − f)/g'd), after Fletcher and Powell (1963), from your lower estimate of the
   * minimum; in a maximisation, your upper estimate of the maximum. Once f has passed it, t = 1.
   */
  public static FirstStep fletcherPowell(double estimate) {
    Checks.finite(DescentMessages.OPTIMUM_ESTIMATE, estimate);
    return new FirstStep(
        DescentMessages.FLETCHER_POWELL_STEP.with(estimate),
        (line, sign, lastStep, lastSlope) ->
            Math.min(1, 2 * (sign * estimate - line.value(0)) / line.slope(0)));
  }

  /**
   * For directions that have no natural length: a move of length 1 at first, and then the t that
   * expects the same decrease t g'd as the last step, but at most 100 times that step.
   */
  public static FirstStep fromLastStep() {
    return new FirstStep(
        DescentMessages.FROM_LAST_STEP,
        (line, sign, lastStep, lastSlope) ->
            Double.isNaN(lastStep)
                ? 1 / Vectors.norm(line.direction())
                : lastStep * Math.min(MAX_GROWTH, lastSlope / line.slope(0)));
  }

  double along(Line line, boolean maximizing, double lastStep, double lastSlope) {
    double t = formula.of(line, maximizing ? -1 : 1, lastStep, lastSlope);
    return t > 0 && Double.isFinite(t) ? t : 1;
  }

  @Override
  public String toString() {
    return Internals.of(this).toString();
  }
}
