package io.optim.constrained.internal.nlp;

import io.optim.core.internal.linear.RowMatrix;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The units in which steps and violations are measured at one point, so that the user's do not
 * matter.
 *
 * @param variables the size of each variable
 * @param constraints how much each row changes as the variables change by their sizes; never 0
 */
@SuppressWarnings("ArrayRecordComponent") // Lent, and never compared.
public record ProblemScaling(double[] variables, double[] constraints) {
  /** At a sample, where no variable counts as smaller than its floor. */
  public static ProblemScaling at(NonlinearProgram nlp, NlpPoint point, double[] minSizes) {
    double[] sizes = new double[minSizes.length];
    Arrays.setAll(sizes, j -> Vectors.magnitude(point.x()[j], minSizes[j]));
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
   * The least size of each variable. One that starts small may do so by chance, and is lifted as
   * far as no function then depends on it more than on the others: to 1 at most, or to the width of
   * its box.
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

  /** max |d_j| / size_j. */
  public double stepLength(double[] d) {
    return IntStream.range(0, d.length)
        .mapToDouble(j -> Math.abs(d[j]) / variables[j])
        .max()
        .orElse(0);
  }

  /** The size of a vector of violations. */
  public double violationNorm(double[] violations) {
    return Vectors.norm(
        IntStream.range(0, constraints.length)
            .mapToDouble(i -> violations[i] / constraints[i])
            .toArray());
  }

  /** How much a function with this gradient changes as the variables change by their sizes. */
  public double gradientNorm(double[] gradient) {
    return Vectors.norm(Vectors.product(gradient, variables));
  }
}
