package io.optim.core.internal.constraint;

import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.function.TwiceDifferentiableObjective;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.traits.FunctionTraits;
import java.util.Arrays;
import java.util.List;

/** Rows that are each a function of their own. */
public record ScalarConstraints(List<? extends Objective> each) implements ConstraintFunctions {
  @Override
  public void values(double[] x, double[] values) {
    Arrays.setAll(values, i -> each.get(i).value(argument(x, i)));
  }

  @Override
  public boolean hasJacobian() {
    return each.stream().allMatch(DifferentiableObjective.class::isInstance);
  }

  @Override
  public void linearize(double[] x, double[] values, double[][] jacobian) {
    Arrays.setAll(
        values,
        i ->
            each.get(i) instanceof DifferentiableObjective smooth
                ? smooth.valueAndGradient(argument(x, i), jacobian[i])
                : each.get(i).value(argument(x, i)));
  }

  @Override
  public boolean hasHessians() {
    return each.stream().allMatch(TwiceDifferentiableObjective.class::isInstance);
  }

  @Override
  public void addHessians(double[] x, double[] weights, double[][] sum) {
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] != 0 && each.get(i) instanceof TwiceDifferentiableObjective twice) {
        double[][] hessian = new double[x.length][x.length];
        twice.hessian(argument(x, i), hessian);
        for (int j = 0; j < x.length; j++) {
          Vectors.addScaled(sum[j], weights[i], hessian[j], sum[j]);
        }
      }
    }
  }

  @Override
  public boolean isRecomputable() {
    return each.stream().allMatch(function -> FunctionTraits.of(function).isRecomputable());
  }

  @Override
  public void checkDimension(int dimension) {
    each.forEach(function -> function.checkDimension(dimension));
  }

  /** Only the last function may spoil x itself. */
  private double[] argument(double[] x, int i) {
    return i == each.size() - 1 ? x : x.clone();
  }
}
