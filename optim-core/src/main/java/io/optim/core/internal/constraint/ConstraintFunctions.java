package io.optim.core.internal.constraint;

import io.optim.core.formula.Formula;
import java.util.List;

/**
 * The functions c_i of one or more constraints, which are computed together and may overwrite x.
 */
public interface ConstraintFunctions {
  /** Writes each c_i(x). */
  void values(double[] x, double[] values);

  /** Returns whether the functions give their gradients. */
  default boolean hasJacobian() {
    return false;
  }

  /**
   * Writes each c_i(x) and its gradient, into a row that arrives zeroed, if the functions give
   * gradients.
   */
  default void linearize(double[] x, double[] values, double[][] jacobian) {
    values(x, values);
  }

  /** Returns whether the functions give their Hessians. */
  default boolean hasHessians() {
    return false;
  }

  /** Adds Σ w_i ∇²c_i to a matrix, if the functions give their Hessians. */
  default void addHessians(double[] x, double[] weights, double[][] sum) {}

  /**
   * Returns whether the functions are the library's own, and so are cheap and give the same values
   * again.
   */
  default boolean isRecomputable() {
    return false;
  }

  /** Returns each function as a formula, or none if some function has no such form. */
  default List<Formula> formulas() {
    return List.of();
  }

  /**
   * Returns the number of rows, each with an entry for every variable, that the functions hold or
   * that their values alone need. By default, functions with a Jacobian write it in every call.
   *
   * @param count the number of functions
   */
  default int denseRows(int count) {
    return hasJacobian() ? count : 0;
  }

  /** Refuses a number of variables that the functions do not take. */
  default void checkDimension(int dimension) {}
}
