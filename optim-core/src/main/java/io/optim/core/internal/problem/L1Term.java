package io.optim.core.internal.problem;

import java.util.Arrays;

/** The term Σ w_i |x_i|. It is immutable, and a single weight stands for every variable. */
public final class L1Term {
  private final double[] weights;

  /** Takes weights that are finite and not negative, without copying them. */
  public L1Term(double[] weights) {
    this.weights = weights;
  }

  /** Returns the number of weights that were given. */
  public int size() {
    return weights.length;
  }

  /** Returns w_i. */
  public double weight(int i) {
    return weights[weights.length == 1 ? 0 : i];
  }

  /** Returns Σ w_i |x_i|. */
  public double value(double[] x) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += weight(i) * Math.abs(x[i]);
    }
    return sum;
  }

  /** Returns the sum of two terms, which have the same size unless one has a single weight. */
  public L1Term plus(L1Term other) {
    double[] sum = new double[Math.max(size(), other.size())];
    Arrays.setAll(sum, i -> weight(i) + other.weight(i));
    return new L1Term(sum);
  }
}
