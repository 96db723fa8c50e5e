package io.optim.spark;

import java.io.Serializable;

/** The sums of the losses ℓ and the gradients g over some of the rows. */
final class PartialSum implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * Sets the size of the sample for the outer products g g', which cost n times as much as the
   * other sums. With m equal to this number times n, the sample takes the first m rows, then m rows
   * at a stride of two, then m at a stride of four, and so on. Each row is weighted by its stride.
   */
  private static final int SAMPLES_PER_VARIABLE = 50;

  /**
   * Selects the sums that are computed besides that of ℓ. Each constant includes those before it.
   */
  enum Depth {
    GRADIENT,
    SQUARES,
    PRODUCTS
  }

  /** The position of this sum within its level of the {@link ReductionTree}. */
  int index;

  long count;

  /** The sum of the absolute losses, Σ |ℓ|. */
  double absoluteLoss;

  /** The sum of the gradients, Σ g. */
  final double[] gradient;

  /** The sum Σ g_j² for each variable j, or an empty array if it was not asked for. */
  final double[] squares;

  /**
   * The lower triangle of a sampled estimate of Σ g g', or an empty array if it was not asked for.
   */
  final double[][] products;

  private double value;

  /**
   * The rounding error of {@link #value}. Left uncorrected, it would appear as noise to the line
   * search.
   */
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

  /** Returns the sum of the losses, Σ ℓ. */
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

  /** Adds the sums over other rows to these sums, and returns this object. */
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

  /** Adds a term to the value by Neumaier's compensated summation. */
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
