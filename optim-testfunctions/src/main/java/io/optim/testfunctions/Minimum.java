package io.optim.testfunctions;

import io.optim.core.internal.message.Numbers;
import java.util.Optional;

/** A known minimum of a test function. Immutable. */
public final class Minimum {
  private final double value;
  private final double[] point;

  private Minimum(double value, double[] point) {
    this.value = value;
    this.point = point;
  }

  /** A minimum at the given point; with no coordinates, one whose place is not recorded. */
  static Minimum at(double value, double... point) {
    return new Minimum(value, point);
  }

  /** The function's value there. */
  public double value() {
    return value;
  }

  /** A minimiser, to at least seven digits, if one is recorded. It need not be unique. */
  public Optional<double[]> point() {
    return point.length == 0 ? Optional.empty() : Optional.of(point.clone());
  }

  @Override
  public String toString() {
    return Numbers.format(value) + point().map(x -> " at " + Numbers.format(x)).orElse("");
  }
}
