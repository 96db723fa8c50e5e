package io.optim.testfunctions;

import io.optim.core.internal.message.Numbers;
import java.util.Optional;

/** A known minimum of a test function. Instances are immutable. */
public final class Minimum {
  private final double value;
  private final double[] point;

  private Minimum(double value, double[] point) {
    this.value = value;
    this.point = point;
  }

  /** Returns a minimum at the given point. With no coordinates, its location is not recorded. */
  static Minimum at(double value, double... point) {
    return new Minimum(value, point);
  }

  /** Returns the value of the function at the minimum. */
  public double value() {
    return value;
  }

  /**
   * Returns a minimiser, to at least seven digits, if one is recorded. The minimiser need not be
   * unique.
   */
  public Optional<double[]> point() {
    return point.length == 0 ? Optional.empty() : Optional.of(point.clone());
  }

  @Override
  public String toString() {
    return Numbers.format(value) + point().map(x -> " at " + Numbers.format(x)).orElse("");
  }
}
