package io.optim.constrained.internal.nlp;

import io.optim.core.internal.linear.RowMatrix;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The scales by which steps and violations are measured at one point, which make a method
 * independent of the user's units. D stands for the diagonal matrix of the variables' sizes.
 *
 * @param variables the size of each variable
 * @param constraints the scale of each constraint, which is ‖D ∇c_i‖ unless that is zero, and
 *     always positive. A violation divided by it is roughly a relative distance from the
 *     constraint.
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are shared and never compared.
public record ProblemScaling(double[] variables, double[] constraints) {
  /**
   * Returns the scaling at a point. The size of variable j is |x_j|, but at least its minimum size.
   */
  public static ProblemScaling at(NonlinearProgram nlp, NlpPoint point, double[] minSizes) {
    double[] sizes = new double[minSizes.length];
    Arrays.setAll(sizes, j -> nlp.size(point.x(), j, minSizes[j]));
    RowMatrix jacobian = point.jacobian();
    double[] violations = nlp.constraintBounds().violations(point.constraints());
    double[] constraints = new double[jacobian.rows()];
    for (int i = 0; i < constraints.length; i++) {
      double gradientNorm = Vectors.norm(Vectors.product(jacobian.row(i), sizes));
      constraints[i] =
          gradientNorm > Double.MIN_NORMAL
              ? gradientNorm
              : violations[i] != 0 ? Math.abs(violations[i]) : 1;
    }
    return new ProblemScaling(sizes, constraints);
  }

  /**
   * Returns the least size of each variable, which is its scale if the user gave scales. A variable
   * may start near zero by accident. So its size is otherwise raised as far as possible without any
   * function depending on it more than on the other variables, but to no more than 1 or the width
   * of its bounds.
   */
  public static double[] minSizes(NonlinearProgram nlp, NlpPoint start) {
    double[] x = start.x();
    double[] minSizes = new double[x.length];
    Arrays.setAll(
        minSizes,
        j ->
            nlp.variableBounds().isFixed(j)
                ? 1
                : Math.min(1, nlp.variableBounds().upper()[j] - nlp.variableBounds().lower()[j]));
    double[] violations = nlp.constraintBounds().violations(start.constraints());
    RowMatrix jacobian = start.jacobian();
    for (int i = -1; i < jacobian.rows(); i++) {
      double[] gradient = i < 0 ? start.gradient() : jacobian.row(i);
      double largestTerm =
          Math.max(
              Vectors.maxAbs(Vectors.product(gradient, x)), i < 0 ? 0 : Math.abs(violations[i]));
      for (int j = 0; j < x.length && largestTerm > 0; j++) {
        minSizes[j] = Math.min(minSizes[j], largestTerm / Math.abs(gradient[j]));
      }
    }
    Arrays.setAll(
        minSizes,
        j ->
            nlp.evaluator().hasScales() || j >= nlp.evaluator().dimension()
                ? nlp.scale(j)
                : minSizes[j]);
    return minSizes;
  }

  /** Returns the scaled length of a step, ‖D⁻¹d‖∞. */
  public double stepLength(double[] d) {
    return IntStream.range(0, d.length)
        .mapToDouble(j -> Math.abs(d[j]) / variables[j])
        .max()
        .orElse(0);
  }

  /** Returns the Euclidean norm of the violations, each divided by its constraint's scale. */
  public double violationNorm(double[] violations) {
    return Vectors.norm(
        IntStream.range(0, constraints.length)
            .mapToDouble(i -> violations[i] / constraints[i])
            .toArray());
  }

  /**
   * Returns ‖D g‖, which is about how much a function with the gradient g changes when the
   * variables change by their sizes.
   */
  public double gradientNorm(double[] gradient) {
    return Vectors.norm(Vectors.product(gradient, variables));
  }
}
