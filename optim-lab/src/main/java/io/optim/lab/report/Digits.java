package io.optim.lab.report;

/** The numbers of significant digits with which a report prints each kind of figure. */
final class Digits {
  static final int COUNT = 10;
  static final int STATIONARY_POINT = 8;
  static final int ANSWER = 7;
  static final int ITERATE = 6;
  static final int MULTIPLIER = 6;

  /** A start in the name of a run, or a method's own quantity in a table of iterations. */
  static final int SHORT = 4;

  /** An error, a time, or an order or rate of convergence, of which only the size matters. */
  static final int ESTIMATE = 2;

  /** A rate of convergence that would read as 1 with the digits of an estimate. */
  static final int SLOW_RATE = 5;

  /** The penalised function, which is printed as precisely as f beside it. */
  static final int PENALIZED_VALUE = 10;

  private Digits() {}
}
