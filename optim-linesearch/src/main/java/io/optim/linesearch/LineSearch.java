package io.optim.linesearch;

import io.optim.core.internal.Checks;
import java.util.function.DoubleUnaryOperator;

/**
 * A rule that chooses the step length t along a {@link Line}. A search is immutable, and creates a
 * new {@link State} for each run. {@link LineSearches} has the standard ones.
 */
@FunctionalInterface
public interface LineSearch {
  /** The state of a line search during one run, which may remember earlier steps. */
  @FunctionalInterface
  interface State {
    /**
     * Returns the step length along a line whose slope at 0 is negative, or NaN if none is found.
     */
    double search(Line line);
  }

  /** Creates the state for one run. */
  State start();

  /**
   * Minimises a function of one variable with this search, taking slopes from finite differences.
   * The search covers its interval if it has one, and otherwise goes downhill from 0. An inexact
   * search takes one acceptable step, which need not reach the minimum.
   */
  default LineMinimum minimize(DoubleUnaryOperator f) {
    return UnivariateLine.minimize(this, f, null);
  }

  /**
   * Minimises a function of one variable as {@link #minimize(DoubleUnaryOperator)} does, but takes
   * slopes from the given derivative.
   */
  default LineMinimum minimize(DoubleUnaryOperator f, DoubleUnaryOperator derivative) {
    return UnivariateLine.minimize(this, f, Checks.present("derivative", derivative));
  }
}
