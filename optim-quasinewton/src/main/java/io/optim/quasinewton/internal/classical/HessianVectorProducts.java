package io.optim.quasinewton.internal.classical;

import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.convergence.VariableScaling;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.function.BiConsumer;

/**
 * Computes products ∇²f v during one run. It uses the function's own products if there are any,
 * then its Hessian if that is small, and otherwise differences of gradients.
 */
@FunctionalInterface
interface HessianVectorProducts {
  /**
   * The most variables for which the Hessian is formed. With more, the matrix costs more than the
   * gradients that it would save.
   */
  int MAX_DENSE_DIMENSION = 500;

  /** Returns an operator that takes v and writes the product ∇²f(x) v into its second argument. */
  BiConsumer<double[], double[]> at(Point x);

  static HessianVectorProducts of(Evaluator f) {
    if (f.hasHessianProducts()) {
      return x -> (v, product) -> f.hessianTimes(x, v, product);
    }
    return f.hasHessian() && f.dimension() <= MAX_DENSE_DIMENSION ? byMatrix(f) : byDifferences(f);
  }

  private static HessianVectorProducts byMatrix(Evaluator f) {
    double[][] hessian = new double[f.dimension()][f.dimension()];
    return x -> {
      f.hessian(x, hessian);
      return (v, product) -> Arrays.setAll(product, i -> Vectors.dot(hessian[i], v));
    };
  }

  /**
   * Returns products by the forward difference (g(x + hv) − g(x)) / h. The relative step is the
   * square root of the gradient's relative error, which is ε for a given gradient and √ε for a
   * differenced one.
   */
  private static HessianVectorProducts byDifferences(Evaluator f) {
    double relativeStep = Math.sqrt(f.hasGradient() ? Vectors.EPSILON : Math.sqrt(Vectors.EPSILON));
    Point displaced = f.newPoint();
    return x ->
        (v, product) -> {
          double h = relativeStep / VariableScaling.length(f, x.x(), v);
          displaced.moveTo(x, h, v);
          if (Double.isFinite(displaced.value())) {
            Vectors.addScaled(displaced.gradient(), -1, x.gradient(), product);
            Vectors.scale(1 / h, product, product);
          } else {
            Arrays.fill(product, Double.NaN);
          }
        };
  }
}
