package io.optim.core.function;

import io.optim.core.internal.Checks;
import io.optim.core.internal.Recomputable;
import io.optim.core.internal.linear.Vectors;

/** The function ½ x'Ax + b'x + c with a symmetric A. Immutable. */
public final class Quadratic implements TwiceDifferentiableObjective, Recomputable {
  private final double[][] a;
  private final double[] b;
  private final double c;

  private Quadratic(double[][] a, double[] b, double c) {
    this.a = Checks.symmetricCopy("the matrix A", a);
    this.b = Checks.finiteCopy("the vector b", b);
    this.c = Checks.finite("the constant c", c);
    Checks.require(b.length == a.length, "the length of b", a.length + " to match A", b.length);
  }

  /** ½ x'Ax + b'x + c. */
  public static Quadratic of(double[][] a, double[] b, double c) {
    return new Quadratic(a, b, c);
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    checkDimension(x.length);
    double value = 0;
    for (int i = 0; i < b.length; i++) {
      double ax = Vectors.dot(a[i], x);
      gradient[i] = ax + b[i];
      value += x[i] * (ax / 2 + b[i]);
    }
    return value + c;
  }

  @Override
  public void hessian(double[] x, double[][] hessian) {
    checkDimension(x.length);
    for (int i = 0; i < b.length; i++) {
      System.arraycopy(a[i], 0, hessian[i], 0, b.length);
    }
  }

  @Override
  public void checkDimension(int dimension) {
    Checks.dimension("the quadratic", b.length, dimension);
  }
}
