package io.optim.core.function;

import io.optim.core.internal.Checks;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.traits.FunctionTraits;
import java.util.Arrays;

/**
 * A sum of squares f(x) = Σ r_i(x)², given by its residuals r_i. A least-squares method uses the
 * residuals themselves. Every other method treats f like any function, with the gradient 2 J'r if
 * the Jacobian J is given. Instances are immutable.
 */
public sealed class Residuals implements Objective {
  private final int count;
  private final Values values;

  /** Computes the residuals. */
  @FunctionalInterface
  public interface Values {
    /** Writes each r_i(x), or NaN where it is not defined. Do not keep either array. */
    void write(double[] x, double[] residuals);
  }

  /** Computes the residuals with their derivatives. */
  @FunctionalInterface
  public interface WithJacobian {
    /**
     * Writes each r_i(x) into {@code residuals[i]}, and ∂r_i/∂x_j into {@code jacobian[i][j]},
     * which arrives zeroed. Do not keep any of the arrays.
     */
    void write(double[] x, double[] residuals, double[][] jacobian);
  }

  private Residuals(int count, Values values) {
    Checks.atLeast(FunctionMessages.RESIDUAL_COUNT, count, 1);
    this.count = count;
    this.values = Checks.present("residuals", values);
  }

  /**
   * Returns a sum of {@code count} squares. A method that needs their Jacobian takes finite
   * differences.
   */
  public static Residuals of(int count, Values residuals) {
    return new Residuals(count, residuals);
  }

  /**
   * Returns a sum of {@code count} squares that gives its Jacobian. A call that gives both counts
   * as one evaluation.
   */
  public static Residuals of(int count, WithJacobian residuals) {
    return new Differentiable(count, Checks.present("residuals", residuals));
  }

  /** Returns the number of residuals. */
  public int count() {
    return count;
  }

  /** Returns the residuals at x in a new array. The call may overwrite x. */
  public double[] at(double[] x) {
    double[] residuals = new double[count];
    values.write(x, residuals);
    return residuals;
  }

  @Override
  public double value(double[] x) {
    double[] residuals = at(x);
    return Vectors.dot(residuals, residuals);
  }

  private static final class Differentiable extends Residuals
      implements DifferentiableObjective, FunctionTraits.Source {
    private final WithJacobian both;

    Differentiable(int count, WithJacobian both) {
      super(count, (x, residuals) -> both.write(x, residuals, newJacobian(count, x.length)));
      this.both = both;
    }

    @Override
    public double valueAndGradient(double[] x, double[] gradient) {
      return evaluate(x, new double[count()], newJacobian(count(), x.length), gradient);
    }

    @Override
    public FunctionTraits traits() {
      return FunctionTraits.NONE.withResidualJacobian(this::evaluate);
    }

    /** Allocates J, which every call needs, or refuses a J that the heap cannot hold. */
    private static double[][] newJacobian(int m, int n) {
      double bytes = Checks.arrayBytes(m, n) + Checks.arrayBytes(1, m);
      if (!Checks.fitsHeap(bytes)) {
        throw new InvalidInputException(
            FunctionMessages.JACOBIAN_TOO_LARGE.with(
                m, n, Math.round(bytes / 1e6), Checks.heapMegabytes()));
      }
      return new double[m][n];
    }

    private double evaluate(
        double[] x, double[] residuals, double[][] jacobian, double[] gradient) {
      both.write(x, residuals, jacobian);
      Arrays.fill(gradient, 0);
      for (int i = 0; i < residuals.length; i++) {
        Vectors.addScaled(gradient, 2 * residuals[i], jacobian[i], gradient);
      }
      return Vectors.dot(residuals, residuals);
    }
  }
}
