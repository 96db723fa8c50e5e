package io.optim.core.internal.linear;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A matrix that is read by rows and by products, so that its reader need not know how it is stored.
 * Methods see Jacobians and Hessians through this interface.
 */
public interface RowMatrix {
  /** Returns the number of rows. */
  int rows();

  /** Returns the number of columns. */
  int columns();

  /** Returns row i with all its zeros. The array may be the matrix's own, so only read it. */
  double[] row(int i);

  /** Returns A v. */
  default double[] times(double[] v) {
    double[] product = new double[rows()];
    Arrays.setAll(product, i -> Vectors.dot(row(i), v));
    return product;
  }

  /** Adds c A'w to the sum. Rows whose weight is zero are not read, so they may hold NaN. */
  default void addTransposeTimes(double c, double[] w, double[] sum) {
    for (int i = 0; i < rows(); i++) {
      if (w[i] != 0) {
        Vectors.addScaled(sum, c * w[i], row(i), sum);
      }
    }
  }

  /** Returns whether no entry is NaN or infinite. */
  default boolean isFinite() {
    return IntStream.range(0, rows()).allMatch(i -> Vectors.isFinite(row(i)));
  }

  /** Returns all the entries. The arrays may be the matrix's own, so only read them. */
  default double[][] toArray() {
    return IntStream.range(0, rows()).mapToObj(this::row).toArray(double[][]::new);
  }
}
