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

/** Takes Commons Math's functions and matrices, and offers Optim's methods as its optimizers. */
public final class CommonsMath {
  private CommonsMath() {}

  /**
   * A function as an objective. A {@link MultivariateDifferentiableFunction} brings its exact
   * gradient and Hessian.
   */
  public static Objective objective(MultivariateFunction f) {
    if (Checks.present("f", f) instanceof MultivariateDifferentiableFunction differentiable) {
      return objective(differentiable);
    }
    return f::value;
  }

  /** A function with its gradient as an objective. */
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

  /** A function of derivative structures as an objective with its exact gradient and Hessian. */
  public static TwiceDifferentiableObjective objective(MultivariateDifferentiableFunction f) {
    return new DerivativeStructureObjective(Checks.present("f", f));
  }

  /** ½ x'Ax + b'x + c. */
  public static Quadratic quadratic(RealMatrix a, RealVector b, double c) {
    return Quadratic.of(Checks.present("a", a).getData(), Checks.present("b", b).toArray(), c);
  }

  /**
   * The optimizer as one of Commons Math's. It honours {@code ObjectiveFunction}, {@code
   * ObjectiveFunctionGradient}, {@code GoalType}, {@code InitialGuess}, {@code SimpleBounds},
   * {@code MaxEval} and {@code MaxIter}. As in that library, it is not thread-safe, remembers its
   * data between calls, and needs a {@code MaxEval}. A run that fails throws {@link
   * ConvergenceException}.
   */
  public static MultivariateOptimizer optimizer(Optimizer optimizer) {
    return new OptimizerAdapter(Checks.present("optimizer", optimizer), null);
  }

  /**
   * The same, also converging as soon as the checker accepts two successive, different iterates.
   */
  public static MultivariateOptimizer optimizer(
      Optimizer optimizer, ConvergenceChecker<PointValuePair> checker) {
    return new OptimizerAdapter(
        Checks.present("optimizer", optimizer), Checks.present("checker", checker));
  }
}
