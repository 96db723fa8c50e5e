package io.optim.derivativefree.internal.model;

import io.optim.core.Point;
import java.util.function.ToDoubleFunction;

/**
 * The noise in f as a run goes on. It is taken to stay as it was measured, unless it has been seen
 * to fall with f.
 */
public final class NoiseTracker {
  /** It is measured again, if it matters, once f has changed by this factor. */
  private static final double REMEASURE_FACTOR = 4;

  /** Noise up to this part of f is the rounding of doubles. */
  private static final double ROUNDING = 1e-11;

  private final ToDoubleFunction<Point> estimator;
  private double deviation;
  private double measuredAtValue;
  private boolean relative;

  /** Takes its first measure at the start. */
  public NoiseTracker(ToDoubleFunction<Point> estimator, Point start) {
    this.estimator = estimator;
    deviation = estimator.applyAsDouble(start);
    measuredAtValue = Math.abs(start.value());
    relative = !isNoisy();
  }

  /** Whether it is more than rounding. */
  public boolean isNoisy() {
    return deviation > ROUNDING * measuredAtValue && deviation > Double.MIN_NORMAL;
  }

  /** Its standard deviation near a point. */
  public double at(Point point) {
    return relative && measuredAtValue > 0
        ? deviation * Math.abs(point.value()) / measuredAtValue
        : deviation;
  }

  /** Measures it again, if f has changed much since. */
  public void refresh(Point point) {
    double magnitude = Math.abs(point.value());
    if (magnitude * REMEASURE_FACTOR < measuredAtValue
        || magnitude > REMEASURE_FACTOR * measuredAtValue) {
      double measured = estimator.applyAsDouble(point);
      relative =
          magnitude < measuredAtValue
              && measured < deviation * Math.sqrt(magnitude / measuredAtValue);
      deviation = measured;
      measuredAtValue = magnitude;
    }
  }
}
