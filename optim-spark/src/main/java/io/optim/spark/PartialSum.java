package io.optim.spark;

import java.io.Serializable;

/** The sums over some rows of their losses ℓ and gradients g. */
final class PartialSum implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * Products cost n times the rest. So they are taken of this many rows for each variable, then of
   * as many more at every second row, at every fourth, and so on, with weights to match.
   */
  private static final int SAMPLES_PER_VARIABLE = 50;

  /** How much is summed beside ℓ; each includes the ones before. */
  enum Depth {
    GRADIENT,
    SQUARES,
    PRODUCTS
  }

  /** Its place among its level of the tree. */
  int index;

  long count;

  /** Σ |ℓ|. */
  double absoluteLoss;

  /** Σ g. */
  final double[] gradient;

  /** Σ g_j². */
  final double[] squares;

  /** The lower triangle of about Σ g g'. */
  final double[][] products;

  private double value;

  /** What rounding has taken from the value, which would be noise to the line search. */
  private double compensation;

  private long sampled;

  PartialSum(int index, int n, Depth depth) {
    this.index = index;
    gradient = new double[n];
    squares = new double[depth == Depth.GRADIENT ? 0 : n];
    products = new double[depth == Depth.PRODUCTS ? n : 0][];
    for (int j = 0; j < products.length; j++) {
      products[j] = new double[j + 1];
    }
  }

  /** Σ ℓ. */
  double value() {
    return Double.isFinite(value) ? value + compensation : value;
  }

  void addRow(double loss, double[] g) {
    addValue(loss);
    absoluteLoss += Math.abs(loss);
    add(gradient, 1, g);
    for (int j = 0; j < squares.length; j++) {
      squares[j] += g[j] * g[j];
    }
    if (products.length > 0) {
      long stride = 1L << (sampled / ((long) SAMPLES_PER_VARIABLE * g.length));
      if (count % stride == 0) {
        sampled++;
        for (int j = 0; j < g.length; j++) {
          add(products[j], stride * g[j], g);
        }
      }
    }
    count++;
  }

  /** Adds the sums over other rows to these. */
  PartialSum merge(PartialSum other) {
    count += other.count;
    absoluteLoss += other.absoluteLoss;
    addValue(other.value);
    compensation += other.compensation;
    add(gradient, 1, other.gradient);
    add(squares, 1, other.squares);
    for (int j = 0; j < products.length; j++) {
      add(products[j], 1, other.products[j]);
    }
    return this;
  }

  /** Neumaier's compensated sum. */
  private void addValue(double term) {
    double sum = value + term;
    compensation += Math.abs(value) >= Math.abs(term) ? (value - sum) + term : (term - sum) + value;
    value = sum;
  }

  private static void add(double[] sum, double weight, double[] terms) {
    for (int j = 0; j < sum.length; j++) {
      sum[j] += weight * terms[j];
    }
  }
}
