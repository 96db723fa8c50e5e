package io.optim.benchmarks;

import breeze.linalg.DenseVector;
import breeze.optimize.DiffFunction;
import breeze.optimize.LBFGS;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.internal.linear.Vectors;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Optional;
import org.apache.commons.math3.optim.ConvergenceChecker;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.apache.commons.math3.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;
import scala.Tuple2;
import smile.math.BFGS;
import smile.math.DifferentiableMultivariateFunction;

/**
 * Runs the local methods of other libraries. Each method returns its answer only if the library
 * claims success.
 */
final class PeerSolvers {
  private PeerSolvers() {}

  /**
   * Runs Smile's L-BFGS, or its dense BFGS if {@code memory} is 0. Smile reports no status, so any
   * point that it returns is its answer.
   */
  static double[] smile(
      DifferentiableObjective f, double[] start, int memory, double tolerance, int iterations) {
    DifferentiableMultivariateFunction function =
        new DifferentiableMultivariateFunction() {
          private static final long serialVersionUID = 1;
          private final transient double[] unused = new double[start.length];

          @Override
          public double f(double[] x) {
            return f.valueAndGradient(x, unused);
          }

          @Override
          public double g(double[] x, double[] gradient) {
            return f.valueAndGradient(x, gradient);
          }
        };
    double[] x = start.clone();
    if (memory == 0) {
      BFGS.minimize(function, x, tolerance, iterations);
    } else {
      BFGS.minimize(function, memory, x, tolerance, iterations);
    }
    return x;
  }

  /**
   * Runs Commons Math's Polak–Ribière method until ‖g‖ is below the tolerance. The method throws an
   * exception when it fails.
   */
  static double[] commonsMath(DifferentiableObjective f, double[] start, double tolerance) {
    double[] unused = new double[start.length];
    double[] gradient = new double[start.length];
    ConvergenceChecker<PointValuePair> checker =
        (k, before, after) -> Vectors.norm(gradient) < tolerance;
    return new NonLinearConjugateGradientOptimizer(
            NonLinearConjugateGradientOptimizer.Formula.POLAK_RIBIERE, checker)
        .optimize(
            new MaxEval(1_000_000),
            GoalType.MINIMIZE,
            new InitialGuess(start),
            new ObjectiveFunction(x -> f.valueAndGradient(x, unused)),
            new ObjectiveFunctionGradient(
                x -> {
                  f.valueAndGradient(x, gradient);
                  return gradient.clone();
                }))
        .getPoint();
  }

  static Optional<double[]> breeze(
      DifferentiableObjective f, double[] start, double tolerance, int iterations) {
    var state =
        new LBFGS<DenseVector<Object>>(iterations, 10, tolerance, DenseVector.space_Double())
            .minimizeAndReturnState(diffFunction(f), new DenseVector<>(start.clone()));
    return state.convergenceReason().toString().contains("Converged")
        ? Optional.of(state.x().data$mcD$sp())
        : Optional.empty();
  }

  /**
   * Adapts f to Breeze's DiffFunction. Java source cannot implement that Scala trait, but a lambda
   * can be bound to it at run time.
   */
  @SuppressWarnings("unchecked")
  private static DiffFunction<DenseVector<Object>> diffFunction(DifferentiableObjective f) {
    MethodType calculate = MethodType.methodType(Tuple2.class, Object.class);
    try {
      MethodHandles.Lookup lookup = MethodHandles.lookup();
      MethodHandle body =
          lookup.findStatic(
              PeerSolvers.class,
              "calculate",
              calculate.insertParameterTypes(0, DifferentiableObjective.class));
      return (DiffFunction<DenseVector<Object>>)
          LambdaMetafactory.metafactory(
                  lookup,
                  "calculate",
                  MethodType.methodType(DiffFunction.class, DifferentiableObjective.class),
                  calculate,
                  body,
                  calculate)
              .getTarget()
              .invoke(f);
    } catch (Throwable e) {
      throw new LinkageError("cannot bind Breeze's DiffFunction", e);
    }
  }

  static Tuple2<Object, Object> calculate(DifferentiableObjective f, Object point) {
    double[] x = ((DenseVector<?>) point).data$mcD$sp();
    double[] gradient = new double[x.length];
    return new Tuple2<>(f.valueAndGradient(x, gradient), new DenseVector<>(gradient));
  }
}
