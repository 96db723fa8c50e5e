package io.optim.derivativefree.internal.model;

import io.optim.core.Point;
import java.util.function.ToDoubleFunction;

/**
 * Tracks the standard deviation of the noise in f during a run. The noise is assumed to keep its
 * last measured size, unless it has been seen to decrease with |f|. It is then assumed to be
 * proportional to |f|, as rounding error is.
 */
public final class NoiseTracker {
  /** A measurement is out of date once |f| has changed by this factor. */
  private static final double REMEASURE_FACTOR = 4;

  /** Noise up to this fraction of |f| is taken for rounding error. */
  private static final double ROUNDING = 1e-11;

  private final ToDoubleFunction<Point> estimator;
  private double deviation;

  /** The value of |f| where the noise was last measured. */
  private double measuredAtValue;

  /** Whether the noise is assumed to be proportional to |f|. */
  private boolean relative;

  /** Measures the noise at the start with an estimator of its standard deviation. */
  public NoiseTracker(ToDoubleFunction<Point> estimator, Point start) {
    this.estimator = estimator;
    deviation = estimator.applyAsDouble(start);
    measuredAtValue = Math.abs(start.value());
    relative = !isNoisy();
  }

  /** Returns whether the noise is larger than rounding error. */
  public boolean isNoisy() {
    return deviation > ROUNDING * measuredAtValue && deviation > Double.MIN_NORMAL;
  }

  /** Returns the expected standard deviation of the noise near a point, without evaluating f. */
  public double at(Point point) {
    return relative && measuredAtValue > 0
        ? deviation * Math.abs(point.value()) / measuredAtValue
        : deviation;
  }

  /** Measures the noise at the point if the last measurement is out of date. */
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
