package io.optim.core.internal.constraint;

/** The functions c_i of some constraints, computed together. They may overwrite x. */
public interface ConstraintFunctions {
  /** Writes each c_i(x). */
  void values(double[] x, double[] values);

  /** Whether the gradients are given. */
  default boolean hasJacobian() {
    return false;
  }

  /** Writes each c_i(x) and, if it is given, its gradient into a row that arrives zeroed. */
  default void linearize(double[] x, double[] values, double[][] jacobian) {
    values(x, values);
  }

  /** Whether the second derivatives are given. */
  default boolean hasHessians() {
    return false;
  }

  /** Adds Σ w_i ∇²c_i to a matrix, if they are. */
  default void addHessians(double[] x, double[] weights, double[][] sum) {}

  /** Whether they are the library's own, cheap, and give the same values again. */
  default boolean isRecomputable() {
    return false;
  }

  /** Refuses a number of variables that the functions do not take. */
  default void checkDimension(int dimension) {}
}
