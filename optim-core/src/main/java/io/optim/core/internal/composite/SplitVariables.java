package io.optim.core.internal.composite;

import io.optim.core.Bounds;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.problem.L1Term;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The change of variables x_i = u_i − v_i with u_i, v_i ≥ 0, under which w_i |x_i| becomes the
 * linear term w_i (u_i + v_i). The two agree wherever u_i or v_i is 0, as one is at any minimum. A
 * variable is split only if it has a weight and its bounds allow both signs; for any other, the
 * term is linear already. The new variables z are the u_i or x_i in the order of x, and then the
 * v_i.
 */
final class SplitVariables {
  private final int n;
  private final L1Term term;
  private final double[] lower;
  private final double[] upper;

  /** The index in x of each v. */
  private final int[] split;

  /** The slope of the linear term along each z. */
  private final double[] slopes;

  SplitVariables(int n, @Nullable Bounds box, L1Term term) {
    this.n = n;
    this.term = term;
    IntToDoubleFunction low = i -> box == null ? Double.NEGATIVE_INFINITY : box.lower(i);
    IntToDoubleFunction high = i -> box == null ? Double.POSITIVE_INFINITY : box.upper(i);
    split =
        IntStream.range(0, n)
            .filter(
                i -> term.weight(i) > 0 && low.applyAsDouble(i) < 0 && high.applyAsDouble(i) > 0)
            .toArray();
    lower = new double[n + split.length];
    upper = new double[lower.length];
    slopes = new double[lower.length];
    for (int i = 0; i < n; i++) {
      lower[i] = low.applyAsDouble(i);
      upper[i] = high.applyAsDouble(i);
      slopes[i] = upper[i] > 0 ? term.weight(i) : -term.weight(i);
    }
    for (int k = 0; k < split.length; k++) {
      upper[n + k] = -lower[split[k]];
      lower[split[k]] = 0;
      slopes[n + k] = term.weight(split[k]);
    }
  }

  /** Returns the bounds of z. */
  Bounds bounds() {
    return Bounds.of(lower, upper);
  }

  /** Returns the z that stands for x, with one part of each split variable at 0. */
  double[] split(double[] x) {
    double[] z = Arrays.copyOf(x, slopes.length);
    for (int k = 0; k < split.length; k++) {
      z[split[k]] = Math.max(x[split[k]], 0);
      z[n + k] = Math.max(-x[split[k]], 0);
    }
    return z;
  }

  /** Returns the x that z stands for. */
  double[] join(double[] z) {
    double[] x = Arrays.copyOf(z, n);
    for (int k = 0; k < split.length; k++) {
      x[split[k]] -= z[n + k];
    }
    return x;
  }

  /** Returns the scale of each z, given that of each x. */
  double[] scales(IntToDoubleFunction scale) {
    return IntStream.concat(IntStream.range(0, n), Arrays.stream(split))
        .mapToDouble(scale)
        .toArray();
  }

  /** Returns the linear term at z. */
  double linearTerm(double[] z) {
    return term.value(join(z)) + excess(z);
  }

  /** Returns 2 Σ w_i min(u_i, v_i), by which the linear term at z exceeds the L1 term at x. */
  double excess(double[] z) {
    double sum = 0;
    for (int k = 0; k < split.length; k++) {
      sum += 2 * slopes[n + k] * Math.min(z[split[k]], z[n + k]);
    }
    return sum;
  }

  /** Writes the gradient along z of a function whose gradient along x is given. */
  void chainRule(double[] alongX, double[] alongZ) {
    System.arraycopy(alongX, 0, alongZ, 0, n);
    for (int k = 0; k < split.length; k++) {
      alongZ[n + k] = -alongX[split[k]];
    }
  }

  /** Adds the gradient of the linear term. */
  void addSlopes(double[] alongZ) {
    Vectors.addScaled(alongZ, 1, slopes, alongZ);
  }

  /**
   * Returns the subgradient of least norm of f plus the L1 term at x, given the gradient along z of
   * f plus the linear term. It is 0 at a minimum, as the gradient of a smooth function is.
   */
  double[] leastSubgradient(double[] x, double[] alongZ) {
    double[] subgradient = Arrays.copyOf(alongZ, n);
    for (int k = 0; k < split.length; k++) {
      int i = split[k];
      double fromRight = alongZ[i];
      double fromLeft = -alongZ[n + k];
      subgradient[i] =
          x[i] > 0 ? fromRight : x[i] < 0 ? fromLeft : Math.max(fromLeft, Math.min(0, fromRight));
    }
    return subgradient;
  }
}
