package io.optim.leastsquares.internal.model;

import java.util.List;

/** A model as a function of its parameters, on blocks of rows. Immutable. */
public interface Curve {
  /** The names of the parameters. */
  List<String> parameters();

  /** The part of the greatest singular value below which the errors of the slopes hide one. */
  double rankTolerance();

  /** Room to evaluate so many rows at a time, for one thread. */
  Block block(int rows);

  /** One thread's use of a curve. */
  interface Block {
    /** Sets the parameters, and those whose slopes are wanted. Neither array may change. */
    void moveTo(double[] parameters, int[] wanted);

    /** Writes, from index 0, the values and the wanted slopes on so many rows of the columns. */
    void evaluate(double[][] columns, int from, int rows, double[] values, double[][] derivatives);
  }
}
