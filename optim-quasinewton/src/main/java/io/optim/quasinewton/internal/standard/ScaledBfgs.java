package io.optim.quasinewton.internal.standard;

import io.optim.core.Point;
import io.optim.core.internal.convergence.LocalModel;
import io.optim.core.internal.linear.Vectors;
import io.optim.quasinewton.Direction;
import io.optim.quasinewton.Step;
import io.optim.quasinewton.internal.stepping.Adopter;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Limited-memory BFGS, made frugal with calls in three ways. H0 is a {@link DiagonalScaling}. Each
 * y is rescaled by the values of f, so that it gives the curvature at the step's end, not its
 * middle. And no first trial moves a variable by more than twice its size, which keeps exponential
 * models off their plateaus.
 */
final class ScaledBfgs implements Direction.State, Adopter {
  private static final double LONGEST_MOVE = 2;
  private static final int MOST_SKIPS = 3;
  private static final int MOST_FOR_A_MATRIX = 100;

  private final double[][] s;
  private final double[][] y;
  private final double[] sy;
  private final double[] alpha;
  private final double[] scratch;
  private final DiagonalScaling diagonal;

  /** A whole H0, the user's or a measured one, which serves until the memory overflows. */
  private double @Nullable [][] matrix;

  private int skips;
  private int size;
  private int newest = -1;

  ScaledBfgs(int n, int memory, double @Nullable [][] initial) {
    s = new double[memory][0];
    y = new double[memory][0];
    sy = new double[memory];
    alpha = new double[memory];
    scratch = new double[n];
    diagonal = new DiagonalScaling(n);
    matrix = initial;
  }

  @Override
  public void compute(Point at, double[] gradient, double[] d) {
    diagonal.prepare(at.x(), gradient);
    multiplyNegated(gradient, d);
    if (matrix == null || size > 0) {
      limit(at.x(), d);
    }
  }

  /** Shortens d until it moves no variable by more than twice its size. */
  void limit(double[] x, double[] d) {
    double length = diagonal.relativeLength(x, d);
    if (length > LONGEST_MOVE) {
      Vectors.scale(LONGEST_MOVE / length, d, d);
    }
  }

  /** d = −Hg by the two-loop recursion (Nocedal 1980). */
  private void multiplyNegated(double[] g, double[] d) {
    Vectors.scale(-1, g, scratch);
    for (int age = 0; age < size; age++) {
      int i = Math.floorMod(newest - age, s.length);
      alpha[i] = Vectors.dot(s[i], scratch) / sy[i];
      Vectors.addScaled(scratch, -alpha[i], y[i], scratch);
    }
    for (int j = 0; j < d.length; j++) {
      d[j] = matrix == null ? diagonal.entry(j) * scratch[j] : Vectors.dot(matrix[j], scratch);
    }
    for (int age = size - 1; age >= 0; age--) {
      int i = Math.floorMod(newest - age, s.length);
      Vectors.addScaled(d, alpha[i] - Vectors.dot(y[i], d) / sy[i], s[i], d);
    }
  }

  @Override
  public void update(Step step) {
    double curvature = Vectors.dot(step.s(), step.y());
    if (!(curvature > 0 && Double.isFinite(curvature + 1 / curvature))) {
      // Where f keeps curving downwards, the old pairs would hold the steps short for ever.
      if (++skips >= MOST_SKIPS) {
        reset();
      }
      return;
    }
    skips = 0;
    newest = (newest + 1) % s.length;
    if (size == s.length) {
      matrix = null;
    }
    size = Math.min(size + 1, s.length);
    if (s[newest].length == 0) {
      s[newest] = new double[scratch.length];
      y[newest] = new double[scratch.length];
    }
    double factor = endCurvature(step, curvature);
    Vectors.scale(1, step.s(), s[newest]);
    Vectors.scale(factor, step.y(), y[newest]);
    sy[newest] = factor * curvature;
    diagonal.update(s[newest], y[newest], sy[newest]);
  }

  /**
   * The curvature at x+ of the cubic through both values and slopes, as a multiple of s'y: 1 + (6(f
   * − f+) + 3(g + g+)'s)/s'y, after Biggs (1971) and Zhang, Deng and Chen (1999). It is 1 for a
   * quadratic.
   */
  private static double endCurvature(Step step, double curvature) {
    double fall = step.from().value() - step.to().value();
    if (!isWhole(step) || !(fall > 1e-10 * Math.abs(step.to().value()))) {
      return 1;
    }
    double slopes =
        Vectors.dot(step.s(), step.from().gradient()) + Vectors.dot(step.s(), step.to().gradient());
    return Math.max(0.1, Math.min(10, 1 + (6 * fall + 3 * slopes) / curvature));
  }

  /** Whether no held variable moved, so that s accounts for the change in f. */
  private static boolean isWhole(Step step) {
    double[] s = step.s();
    for (int i = 0; i < s.length; i++) {
      if (s[i] == 0 && step.to().x()[i] != step.from().x()[i]) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void reset() {
    forget(null);
    diagonal.reset();
  }

  @Override
  public boolean adopt(LocalModel model) {
    Optional<double[][]> inverse = model.inverse();
    inverse.ifPresent(this::forget);
    return inverse.isPresent();
  }

  private void forget(double @Nullable [][] replacement) {
    matrix = replacement;
    size = 0;
    newest = -1;
  }

  @Override
  public Optional<double[][]> inverseHessian() {
    boolean known = scratch.length <= MOST_FOR_A_MATRIX && (size > 0 || matrix != null);
    return known ? Optional.of(matrixOf(scratch.length, this::multiplyNegated)) : Optional.empty();
  }

  /** The symmetric H of a map that writes −Hv. */
  static double[][] matrixOf(int n, BiConsumer<double[], double[]> negatedProduct) {
    double[][] h = new double[n][n];
    double[] unit = new double[n];
    for (int i = 0; i < n; i++) {
      unit[i] = -1;
      negatedProduct.accept(unit, h[i]);
      unit[i] = 0;
      for (int j = 0; j < i; j++) {
        h[i][j] = h[j][i];
      }
    }
    return h;
  }
}
