package io.optim.core.interop;

import io.optim.core.function.TwiceDifferentiableObjective;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.apache.commons.math3.analysis.differentiation.MultivariateDifferentiableFunction;

/** An objective whose exact derivatives come from Commons Math's {@code DerivativeStructure}. */
record DerivativeStructureObjective(MultivariateDifferentiableFunction f)
    implements TwiceDifferentiableObjective {
  @Override
  public double value(double[] x) {
    return f.value(x);
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    DerivativeStructure y = expand(x, 1);
    Arrays.setAll(gradient, i -> y.getPartialDerivative(orders(x.length, i)));
    return y.getValue();
  }

  @Override
  public void hessian(double[] x, double[][] hessian) {
    DerivativeStructure y = expand(x, 2);
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < x.length; j++) {
        hessian[i][j] = y.getPartialDerivative(orders(x.length, i, j));
      }
    }
  }

  /** Evaluates f at x, with all its derivatives up to the given order. */
  private DerivativeStructure expand(double[] x, int order) {
    return f.value(
        IntStream.range(0, x.length)
            .mapToObj(i -> new DerivativeStructure(x.length, order, i, x[i]))
            .toArray(DerivativeStructure[]::new));
  }

  /**
   * Returns how often each of the n variables occurs in the list, which identifies a derivative.
   */
  private static int[] orders(int n, int... variables) {
    int[] orders = new int[n];
    Arrays.stream(variables).forEach(i -> orders[i]++);
    return orders;
  }
}
