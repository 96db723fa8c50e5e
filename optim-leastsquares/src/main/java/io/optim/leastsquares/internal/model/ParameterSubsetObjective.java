package io.optim.leastsquares.internal.model;

import io.optim.core.Optimizer;
import io.optim.core.Result;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.internal.linear.IncrementalQr;
import io.optim.core.internal.traits.FunctionTraits;

/**
 * The base of the objectives that vary only some parameters of a {@link FitProblem}. A subclass
 * computes the triangular factor of [J r], from which this class derives the gradient.
 */
public abstract class ParameterSubsetObjective
    implements DifferentiableObjective, FunctionTraits.ResidualQr, FunctionTraits.Source {
  private final FitProblem problem;
  private final int[] varied;
  private final double[] start;

  /**
   * Takes the indices of the varied parameters, and a start that gives values to all parameters.
   */
  protected ParameterSubsetObjective(FitProblem problem, int[] varied, double[] start) {
    this.problem = problem;
    this.varied = varied;
    this.start = start;
  }

  /** Returns all the parameters, given the values of the varied ones. */
  public double[] parameters(double[] x) {
    return FitProblem.place(start, varied, x);
  }

  /** Minimises this objective from the start, within the problem's bounds. */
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
