package io.optim.leastsquares.internal.model;

import java.util.List;

/** A model as a function of its parameters, evaluated on blocks of rows. It is immutable. */
public interface Curve {
  /** Returns the names of the parameters. */
  List<String> parameters();

  /**
   * Returns the fraction of the largest singular value of the Jacobian below which a singular value
   * is lost in the errors of the derivatives.
   */
  double rankTolerance();

  /** Returns a new workspace that evaluates up to the given number of rows at a time. */
  Block block(int rows);

  /** A workspace in which one thread evaluates the curve. */
  interface Block {
    /**
     * Sets the parameters, and the indices of those whose derivatives are wanted. The caller must
     * not change either array while the block uses them.
     */
    void moveTo(double[] parameters, int[] wanted);

    /**
     * Evaluates the given number of rows, beginning with row {@code from} of the columns. Writes
     * the values, and one array of derivatives for each wanted parameter, from index 0.
     */
    void evaluate(double[][] columns, int from, int rows, double[] values, double[][] derivatives);
  }
}
