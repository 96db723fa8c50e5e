package io.optim.leastsquares.internal.model;

import io.optim.core.Optimizer;
import io.optim.core.Result;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.internal.linear.IncrementalQr;
import io.optim.core.internal.traits.FunctionTraits;

/** A task's cost as a function of some of its parameters, for a method to minimise. */
public abstract class ParameterSubsetObjective
    implements DifferentiableObjective, FunctionTraits.ResidualQr, FunctionTraits.Source {
  private final FitProblem problem;
  private final int[] varied;
  private final double[] start;

  /** The other parameters are as in the start. */
  protected ParameterSubsetObjective(FitProblem problem, int[] varied, double[] start) {
    this.problem = problem;
    this.varied = varied;
    this.start = start;
  }

  /** All the parameters, given the varied ones. */
  public double[] parameters(double[] x) {
    return FitProblem.place(start, varied, x);
  }

  /** Runs the optimizer from the start. */
  public Result minimize(Optimizer optimizer) {
    return optimizer.solve(problem.minimization(this, varied, start));
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    double[][] triangle = new double[x.length + 1][x.length + 1];
    double value = factor(x, triangle);
    IncrementalQr.gradient(triangle, gradient);
    return value;
  }

  @Override
  public FunctionTraits traits() {
    return FunctionTraits.NONE
        .withExactGradient()
        .withResidualQr(this)
        .withVariableNames(i -> problem.curve().parameters().get(varied[i]));
  }
}
