package io.optim.derivativefree.internal.model;

import io.optim.core.Point;
import java.util.function.ToDoubleFunction;

/**
 * The noise in f as a run goes on. It is taken to stay as it was measured, unless it has been seen
 * to fall with f.
 */
public final class NoiseGauge {
  /** It is measured again, if it matters, once f has changed by this factor. */
  private static final double STALE = 4;

  /** Noise up to this part of f is the rounding of doubles. */
  private static final double ROUNDING = 1e-11;

  private final ToDoubleFunction<Point> measure;
  private double deviation;
  private double value;
  private boolean relative;

  /** Takes its first measure at the start. */
  public NoiseGauge(ToDoubleFunction<Point> measure, Point start) {
    this.measure = measure;
    deviation = measure.applyAsDouble(start);
    value = Math.abs(start.value());
    relative = !isNoisy();
  }

  /** Whether it is more than rounding. */
  public boolean isNoisy() {
    return deviation > ROUNDING * value && deviation > Double.MIN_NORMAL;
  }

  /** Its standard deviation near a point. */
  public double at(Point point) {
    return relative && value > 0 ? deviation * Math.abs(point.value()) / value : deviation;
  }

  /** Measures it again, if f has changed much since. */
  public void refresh(Point at) {
    double now = Math.abs(at.value());
    if (now * STALE < value || now > STALE * value) {
      double measured = measure.applyAsDouble(at);
      relative = now < value && measured < deviation * Math.sqrt(now / value);
      deviation = measured;
      value = now;
    }
  }
}
