package io.optim.core.interop;

import io.optim.core.Optimizer;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.function.Quadratic;
import io.optim.core.function.TwiceDifferentiableObjective;
import io.optim.core.internal.Checks;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.analysis.MultivariateVectorFunction;
import org.apache.commons.math3.analysis.differentiation.MultivariateDifferentiableFunction;
import org.apache.commons.math3.exception.ConvergenceException;
import org.apache.commons.math3.exception.DimensionMismatchException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.optim.ConvergenceChecker;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.nonlinear.scalar.MultivariateOptimizer;

/**
 * Converts the functions and matrices of Commons Math 3 into objectives, and lets an {@link
 * Optimizer} be used where a Commons Math optimizer is expected.
 */
public final class CommonsMath {
  private CommonsMath() {}

  /**
   * Returns a function as an objective. If the function is a {@link
   * MultivariateDifferentiableFunction}, the objective has its exact gradient and Hessian.
   */
  public static Objective objective(MultivariateFunction f) {
    if (Checks.present("f", f) instanceof MultivariateDifferentiableFunction differentiable) {
      return objective(differentiable);
    }
    return f::value;
  }

  /**
   * Returns a function and its gradient as an objective. The gradient is not called at a point
   * where the value is not finite.
   */
  public static DifferentiableObjective objective(
      MultivariateFunction f, MultivariateVectorFunction gradient) {
    Checks.present("f", f);
    Checks.present("gradient", gradient);
    return (x, out) -> {
      double value = f.value(x.clone());
      if (Double.isFinite(value)) {
        double[] given = gradient.value(x);
        if (given.length != out.length) {
          throw new DimensionMismatchException(given.length, out.length);
        }
        System.arraycopy(given, 0, out, 0, out.length);
      }
      return value;
    };
  }

  /**
   * Returns a function of derivative structures as an objective with an exact gradient and Hessian.
   */
  public static TwiceDifferentiableObjective objective(MultivariateDifferentiableFunction f) {
    return new DerivativeStructureObjective(Checks.present("f", f));
  }

  /** Returns the quadratic function ½ x'Ax + b'x + c. */
  public static Quadratic quadratic(RealMatrix a, RealVector b, double c) {
    return Quadratic.of(Checks.present("a", a).getData(), Checks.present("b", b).toArray(), c);
  }

  /**
   * Wraps an optimizer as a Commons Math optimizer. The wrapper honours {@code ObjectiveFunction},
   * {@code ObjectiveFunctionGradient}, {@code GoalType}, {@code InitialGuess}, {@code
   * SimpleBounds}, {@code MaxEval} and {@code MaxIter}. Like the optimizers of that library, it is
   * not thread-safe, remembers its data between calls, and needs a {@code MaxEval}. A run that
   * fails throws {@link ConvergenceException}.
   */
  public static MultivariateOptimizer optimizer(Optimizer optimizer) {
    return new OptimizerAdapter(Checks.present("optimizer", optimizer), null);
  }

  /**
   * Wraps an optimizer as {@link #optimizer(Optimizer)} does, and adds a convergence checker. A run
   * also converges as soon as the checker accepts two successive iterates that differ. A search by
   * values can stay put or barely move by luck, so its iterate must be accepted against each of its
   * last n + 2 iterates (at most 100), and against every member of a population.
   */
  public static MultivariateOptimizer optimizer(
      Optimizer optimizer, ConvergenceChecker<PointValuePair> checker) {
    return new OptimizerAdapter(
        Checks.present("optimizer", optimizer), Checks.present("checker", checker));
  }
}
