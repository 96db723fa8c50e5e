package io.optim.core.internal.convergence;

import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * The model for many variables, in O(n) memory: conjugate gradients on Bp = −g, with each product
 * Bv from one more gradient. They run first as they are and then preconditioned by the variables'
 * sizes, since either view can hide a variable. A last, short run from an irregular vector looks
 * for negative curvature that symmetry hides from the gradient.
 */
final class KrylovModel implements LocalModel {
  private final Evaluator f;
  private final Point at;
  private final Point scratch;
  private final double[] step;
  private final double[] residual;
  private final double[] v;
  private boolean bySize;
  private boolean doubtful;

  KrylovModel(Evaluator f, Point at, Point scratch, int products) {
    this.f = f;
    this.at = at;
    this.scratch = scratch;
    step = new double[f.dimension()];
    residual = new double[f.dimension()];
    v = new double[f.dimension()];
    Arrays.setAll(residual, i -> -at.gradient()[i]);
    solve(products / 2, true);
    bySize = true;
    if (!doubtful) {
      solve(products / 2, true);
    }
    if (!doubtful) {
      Arrays.setAll(residual, i -> Sizes.irregular(i) / Sizes.coarse(f, at.x(), i));
      solve(products / 2, false);
    }
  }

  private void solve(int products, boolean keep) {
    double rho = weightedSquares();
    double first = rho;
    double beta = 0;
    for (int k = 0; k < products && rho > 1e-8 * first; k++) {
      for (int i = 0; i < v.length; i++) {
        v[i] = weight(i) * residual[i] + beta * v[i];
      }
      double length =
          bySize
              ? Sizes.coarseLength(f, at.x(), v)
              : Vectors.maxAbs(v) / Math.max(Vectors.maxAbs(at.x()), 1e-3);
      double h = (f.hasGradient() ? 1e-7 : 1e-5) / length;
      scratch.moveTo(at, h, v);
      double[] there = scratch.gradient();
      double curvature = 0;
      for (int i = 0; i < v.length; i++) {
        curvature += v[i] * (there[i] - at.gradient()[i]) / h;
      }
      if (!(curvature > 0 && Double.isFinite(rho / curvature))) {
        doubtful = true;
        if (keep && Vectors.maxAbs(step) == 0) {
          Vectors.scale(1 / Sizes.coarseLength(f, at.x(), v), v, step);
        }
        return;
      }
      double alpha = rho / curvature;
      for (int i = 0; i < v.length; i++) {
        step[i] += keep ? alpha * v[i] : 0;
        residual[i] -= alpha * (there[i] - at.gradient()[i]) / h;
      }
      double next = weightedSquares();
      beta = next / rho;
      rho = next;
    }
  }

  private double weightedSquares() {
    double sum = 0;
    for (int i = 0; i < residual.length; i++) {
      sum += weight(i) * residual[i] * residual[i];
    }
    return sum;
  }

  private double weight(int i) {
    double size = bySize ? Sizes.coarse(f, at.x(), i) : 1;
    return LocalModel.isFree(f, at, i) ? size * size : 0;
  }

  @Override
  public double[] newtonStep() {
    return step;
  }

  @Override
  public double certainDecrease() {
    return -Vectors.dot(at.gradient(), step) / 2;
  }

  @Override
  public List<double[]> doubtfulDirections() {
    return doubtful ? List.of(v) : List.of();
  }
}
