package io.optim.testfunctions;

import io.optim.core.function.TwiceDifferentiableObjective;
import io.optim.core.internal.linear.Vectors;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/**
 * A function that has been shifted and perhaps rotated. Its value at x is f(z) with z = anchor +
 * R(x − target), so the point {@code anchor} of the original function lies at {@code target}.
 */
final class TransformedFunction implements TwiceDifferentiableObjective {
  private final TwiceDifferentiableObjective f;
  private final double[] anchor;
  private final double[] target;
  private final @Nullable RealMatrix rotation;

  TransformedFunction(
      TwiceDifferentiableObjective f,
      double[] anchor,
      double[] target,
      double @Nullable [][] rotation) {
    this.f = f;
    this.anchor = anchor;
    this.target = target;
    this.rotation = rotation == null ? null : new Array2DRowRealMatrix(rotation);
  }

  /** Returns the point x that corresponds to the point z of the original function. */
  double[] fromOriginal(double[] z) {
    double[] x = new double[z.length];
    Vectors.addScaled(z, -1, anchor, x);
    x = rotation == null ? x : rotation.preMultiply(x);
    Vectors.addScaled(x, 1, target, x);
    return x;
  }

  private double[] toOriginal(double[] x) {
    double[] z = new double[x.length];
    Vectors.addScaled(x, -1, target, z);
    z = rotation == null ? z : rotation.operate(z);
    Vectors.addScaled(z, 1, anchor, z);
    return z;
  }

  @Override
  public double value(double[] x) {
    return f.value(toOriginal(x));
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    double value = f.valueAndGradient(toOriginal(x), gradient);
    if (rotation != null) {
      System.arraycopy(rotation.preMultiply(gradient), 0, gradient, 0, x.length);
    }
    return value;
  }

  @Override
  public void hessian(double[] x, double[][] hessian) {
    f.hessian(toOriginal(x), hessian);
    if (rotation != null) {
      RealMatrix rotated =
          rotation.transpose().multiply(new Array2DRowRealMatrix(hessian)).multiply(rotation);
      for (int i = 0; i < x.length; i++) {
        System.arraycopy(rotated.getRow(i), 0, hessian[i], 0, x.length);
      }
    }
  }
}
