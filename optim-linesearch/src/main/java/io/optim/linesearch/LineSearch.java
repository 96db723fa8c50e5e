package io.optim.linesearch;

import io.optim.core.internal.Checks;
import java.util.function.DoubleUnaryOperator;

/**
 * A way to choose the step along a line: an immutable description, which makes fresh state for each
 * run.
 */
@FunctionalInterface
public interface LineSearch {
  /** One run's use of a search; it may remember earlier steps. */
  @FunctionalInterface
  interface State {
    /** Returns the step t along a line that falls at 0, or NaN if it finds none. */
    double search(Line line);
  }

  /** Makes the state for one run. */
  State start();

  /**
   * Uses this search alone: on its interval if it has one, and otherwise downhill from 0. Slopes
   * are differenced. An inexact search takes one acceptable step, which need not reach the minimum.
   */
  default LineMinimum minimize(DoubleUnaryOperator f) {
    return UnivariateLine.minimize(this, f, null);
  }

  /** Uses this search alone, on a function with its derivative. */
  default LineMinimum minimize(DoubleUnaryOperator f, DoubleUnaryOperator derivative) {
    return UnivariateLine.minimize(this, f, Checks.present("derivative", derivative));
  }
}
