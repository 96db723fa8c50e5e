package io.optim.constrained.internal.program;

import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The units in which steps and violations are measured at one point, so that the user's do not
 * matter.
 *
 * @param variables the size of each variable
 * @param rows how much each row changes as the variables change by their sizes; never 0
 */
@SuppressWarnings("ArrayRecordComponent") // Lent, and never compared.
public record ProblemScaling(double[] variables, double[] rows) {
  /** At a sample, where no variable counts as smaller than its floor. */
  public static ProblemScaling at(NonlinearProgram program, NlpPoint sample, double[] floors) {
    double[] sizes = new double[floors.length];
    Arrays.setAll(sizes, j -> Math.max(Math.abs(sample.x()[j]), floors[j]));
    double[][] jacobian = sample.jacobian();
    double[] excess = program.limits().excess(sample.rows());
    double[] rows = new double[jacobian.length];
    for (int i = 0; i < rows.length; i++) {
      double change = Vectors.norm(Vectors.product(jacobian[i], sizes));
      rows[i] = change > Double.MIN_NORMAL ? change : excess[i] != 0 ? Math.abs(excess[i]) : 1;
    }
    return new ProblemScaling(sizes, rows);
  }

  /**
   * The least size of each variable. One that starts small may do so by chance, and is lifted as
   * far as no function then depends on it more than on the others: to 1 at most, or to the width of
   * its box.
   */
  public static double[] floors(NonlinearProgram program, NlpPoint start) {
    double[] x = start.x();
    double[] floors = new double[x.length];
    Arrays.setAll(
        floors,
        j ->
            program.box().isFixed(j)
                ? 1
                : Math.min(1, program.box().upper()[j] - program.box().lower()[j]));
    double[] excess = program.limits().excess(start.rows());
    double[][] jacobian = start.jacobian();
    for (int i = -1; i < jacobian.length; i++) {
      double[] slopes = i < 0 ? start.gradient() : jacobian[i];
      double greatest =
          Math.max(Vectors.maxAbs(Vectors.product(slopes, x)), i < 0 ? 0 : Math.abs(excess[i]));
      for (int j = 0; j < x.length && greatest > 0; j++) {
        floors[j] = Math.min(floors[j], greatest / Math.abs(slopes[j]));
      }
    }
    Arrays.setAll(
        floors,
        j ->
            program.f().hasScales() || j >= program.f().dimension() ? program.scale(j) : floors[j]);
    return floors;
  }

  /** max |d_j| / size_j. */
  public double length(double[] d) {
    return IntStream.range(0, d.length)
        .mapToDouble(j -> Math.abs(d[j]) / variables[j])
        .max()
        .orElse(0);
  }

  /** The size of a vector of violations. */
  public double violation(double[] excess) {
    return Vectors.norm(
        IntStream.range(0, rows.length).mapToDouble(i -> excess[i] / rows[i]).toArray());
  }

  /** How much a function with this gradient changes as the variables change by their sizes. */
  public double change(double[] gradient) {
    return Vectors.norm(Vectors.product(gradient, variables));
  }
}
