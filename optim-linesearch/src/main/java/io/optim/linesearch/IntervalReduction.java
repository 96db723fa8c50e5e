package io.optim.linesearch;

import io.optim.core.internal.message.Localizable;
import java.util.function.DoubleUnaryOperator;

/**
 * The algorithm by which an {@link IntervalSearch} narrows its interval. In each method, {@code
 * precision} gives the width of interval that is small enough near a given t.
 */
interface IntervalReduction extends Localizable {
  /** Returns the minimiser on [a, b]. */
  double between(Line line, double a, double b, DoubleUnaryOperator precision);

  /**
   * Brackets a minimum by expanding from the first step, and returns the minimiser, or NaN if no
   * bracket is found.
   */
  double fromOrigin(Line line, DoubleUnaryOperator precision);

  /** Returns whether the point at which the search ended is acceptable as a descent step. */
  default boolean accepts(LineSample origin, LineSample end) {
    return end.value() < origin.value();
  }
}
