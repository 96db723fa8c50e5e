package io.optim.core.function;

import io.optim.core.internal.Checks;
import io.optim.core.internal.facade.Facade;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.traits.FunctionTraits;

/** The function ½ x'Ax + b'x + c with a symmetric matrix A. Instances are immutable. */
public final class Quadratic extends Facade<FunctionTraits>
    implements TwiceDifferentiableObjective {
  private final double[][] a;
  private final double[] b;
  private final double c;

  private Quadratic(double[][] a, double[] b, double c) {
    super(FunctionTraits.NONE.identifiedBy(FunctionTraits.Identification.VALUES));
    this.a = Checks.symmetricCopy(FunctionMessages.MATRIX_A, a);
    this.b = Checks.finiteCopy(FunctionMessages.VECTOR_B, b);
    this.c = Checks.finite(FunctionMessages.CONSTANT_C, c);
    Checks.require(
        b.length == a.length,
        FunctionMessages.LENGTH_OF_B,
        FunctionMessages.TO_MATCH_A.with(a.length),
        b.length);
  }

  /** Returns the function ½ x'Ax + b'x + c. The arrays are copied. */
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
    Checks.dimension(FunctionMessages.QUADRATIC, b.length, dimension);
  }
}
