package io.optim.linesearch;

import io.optim.core.internal.message.Localizable;
import java.util.function.DoubleUnaryOperator;

/**
 * How an {@link IntervalSearch} closes in. {@code precision} gives the width that will do near t.
 */
interface IntervalReduction extends Localizable {
  /** The minimiser on [a, b]. */
  double between(Line line, double a, double b, DoubleUnaryOperator precision);

  /** The minimiser in a bracket found by expansion, or NaN. */
  double fromOrigin(Line line, DoubleUnaryOperator precision);

  /** Whether the end of the search counts as a step down. */
  default boolean accepts(LineSample origin, LineSample end) {
    return end.value() < origin.value();
  }
}
