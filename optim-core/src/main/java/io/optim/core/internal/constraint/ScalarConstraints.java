package io.optim.core.internal.constraint;

import io.optim.core.formula.Formula;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.function.TwiceDifferentiableObjective;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.traits.FunctionTraits;
import java.util.Arrays;
import java.util.List;

/**
 * Constraints each of which has a function of its own.
 *
 * @param functions the c_i, in order
 */
public record ScalarConstraints(List<? extends Objective> functions)
    implements ConstraintFunctions {
  @Override
  public void values(double[] x, double[] values) {
    Arrays.setAll(values, i -> functions.get(i).value(argument(x, i)));
  }

  @Override
  public boolean hasJacobian() {
    return functions.stream().allMatch(DifferentiableObjective.class::isInstance);
  }

  @Override
  public void linearize(double[] x, double[] values, double[][] jacobian) {
    Arrays.setAll(
        values,
        i ->
            ((DifferentiableObjective) functions.get(i))
                .valueAndGradient(argument(x, i), jacobian[i]));
  }

  @Override
  public boolean hasHessians() {
    return functions.stream().allMatch(TwiceDifferentiableObjective.class::isInstance);
  }

  @Override
  public void addHessians(double[] x, double[] weights, double[][] sum) {
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] != 0) {
        double[][] hessian = new double[x.length][x.length];
        ((TwiceDifferentiableObjective) functions.get(i)).hessian(argument(x, i), hessian);
        for (int j = 0; j < x.length; j++) {
          Vectors.addScaled(sum[j], weights[i], hessian[j], sum[j]);
        }
      }
    }
  }

  @Override
  public boolean isRecomputable() {
    return functions.stream().allMatch(function -> FunctionTraits.of(function).isRecomputable());
  }

  @Override
  public List<Formula> formulas() {
    return functions.stream().allMatch(Formula.class::isInstance)
        ? functions.stream().map(Formula.class::cast).toList()
        : List.of();
  }

  @Override
  public int denseRows(int count) {
    return 0;
  }

  @Override
  public void checkDimension(int dimension) {
    functions.forEach(function -> function.checkDimension(dimension));
  }

  /** A function may overwrite its argument, so all but the last get a copy. */
  private double[] argument(double[] x, int i) {
    return i == functions.size() - 1 ? x : x.clone();
  }
}
