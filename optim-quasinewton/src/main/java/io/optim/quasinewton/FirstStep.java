package io.optim.quasinewton;

import io.optim.core.internal.Checks;
import io.optim.core.internal.Numbers;
import java.util.function.ToDoubleFunction;

/** The step that a line search tries first. Immutable. */
public final class FirstStep {
  private static final FirstStep UNIT = new FirstStep("1", ray -> 1);

  private final String name;
  private final ToDoubleFunction<Ray> formula;

  private FirstStep(String name, ToDoubleFunction<Ray> formula) {
    this.name = name;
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
    Checks.finite("the estimate of the optimum", estimate);
    return new FirstStep(
        "Fletcher–Powell's, f_low = " + Numbers.format(estimate),
        ray -> Math.min(1, 2 * (ray.minimized(estimate) - ray.value(0)) / ray.slope(0)));
  }

  /**
   * For directions that have no natural length: a move of length 1 at first, and then the t that
   * expects the same decrease t g'd as the last step, but at most 100 times that step.
   */
  public static FirstStep fromLastStep() {
    return new FirstStep(
        "from the last step",
        ray ->
            Double.isNaN(ray.lastStep())
                ? 1 / ray.directionNorm()
                : ray.lastStep() * Math.min(100, ray.lastSlope() / ray.slope(0)));
  }

  double along(Ray ray) {
    double t = formula.applyAsDouble(ray);
    return t > 0 && Double.isFinite(t) ? t : 1;
  }

  @Override
  public String toString() {
    return name;
  }
}
