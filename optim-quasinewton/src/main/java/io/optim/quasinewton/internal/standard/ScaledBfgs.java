package io.optim.quasinewton.internal.standard;

import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.convergence.Belief;
import io.optim.core.internal.convergence.Pair;
import io.optim.core.internal.linear.Vectors;
import io.optim.quasinewton.Direction;
import io.optim.quasinewton.Step;
import io.optim.quasinewton.internal.stepping.Adopter;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * BFGS from a {@link PairMemory}, made frugal with calls in three ways. H0 is a {@link
 * DiagonalScaling}. Each y is rescaled by the values of f, so that it gives the curvature at the
 * step's end, not its middle. And no first trial moves a variable by more than twice its size,
 * which keeps exponential models off their plateaus.
 */
final class ScaledBfgs implements Direction.State, Adopter, Belief {
  private static final double LONGEST_MOVE = 2;

  /** The cubic that rescales y is trusted up to this factor, either way. */
  private static final double GREATEST_RESCALING = 3;

  /** A fall below this part of f is mostly rounding, and gives no cubic. */
  private static final double LEAST_FALL = 1e-10;

  /** f is a parabola along a step if the cubic changes its curvature by less than this. */
  private static final double PARABOLIC = 0.01;

  /** A step fell short if the minimum along it lay this many times further. */
  private static final double SHORT_BY = 2;

  /** A smaller factor is within the scatter of its estimate. */
  private static final double LEAST_STRETCH = 10;

  private static final int MOST_SKIPS = 3;
  private static final int MOST_FOR_A_MATRIX = 100;

  private final Evaluator f;
  private final PairMemory pairs;

  /** Made at the first slope. The units outlive a restart, or no variable would ever cross zero. */
  private @Nullable Units units;

  private @Nullable DiagonalScaling diagonal;

  /** The user's H0, or the function's guess, which serves until the memory overflows. */
  private double @Nullable [][] matrix;

  /** A guess is known only up to a factor, which each step sets so that y'H0 y = s'y. */
  private final boolean isGuessed;

  private int skips;
  private double stretch = 1;

  ScaledBfgs(Evaluator f, int memory, double @Nullable [][] initial) {
    this.f = f;
    pairs = new PairMemory(f.dimension(), memory, f.executor().orElse(null));
    isGuessed = initial == null;
    matrix = isGuessed ? f.guessedInverseHessian().orElse(null) : initial;
  }

  @Override
  public void compute(Point at, double[] gradient, double[] d) {
    if (units == null && Vectors.maxAbs(gradient) > 0) {
      units = new Units(f, at.x(), gradient);
      diagonal = new DiagonalScaling(units, d.length);
    }
    if (diagonal != null) {
      diagonal.prepare(gradient);
    }
    multiplyNegated(gradient, d);
    if (isGuessed || matrix == null || !pairs.isEmpty()) {
      limit(at.x(), d);
    }
  }

  /** Shortens d until it moves no variable by more than twice its size. */
  void limit(double[] x, double[] d) {
    double length = units == null ? 0 : units.relativeLength(x, d);
    if (length > LONGEST_MOVE) {
      Vectors.scale(LONGEST_MOVE / length, d, d);
    }
  }

  @Override
  public void multiplyNegated(double[] g, double[] d) {
    pairs.multiplyNegated(g, this::multiplyByFirst, d);
  }

  private void multiplyByFirst(double[] v) {
    double[][] whole = matrix;
    if (whole != null) {
      double[] copy = v.clone();
      Arrays.setAll(v, i -> Vectors.dot(whole[i], copy));
    } else {
      for (int i = 0; i < v.length; i++) {
        v[i] *= diagonal(i);
      }
    }
  }

  @Override
  public double diagonal(int i) {
    return matrix != null ? matrix[i][i] : diagonal != null ? stretch * diagonal.entry(i) : 1;
  }

  @Override
  public void update(Step step) {
    double curvature = Vectors.dot(step.s(), step.y());
    if (!isUsable(curvature)) {
      // Where f keeps curving downwards, the old pairs would hold the steps short for ever.
      if (++skips >= MOST_SKIPS) {
        reset();
      }
      return;
    }
    skips = 0;
    matrix = pairs.isFull() ? null : matrix;
    double factor = endCurvature(step, curvature);
    if (isGuessed && matrix != null) {
      double gamma = curvature / (factor * Vectors.dot(step.y(), Vectors.times(matrix, step.y())));
      Arrays.stream(matrix).forEach(row -> Vectors.scale(isUsable(gamma) ? gamma : 1, row, row));
    }
    pairs.add(step.s(), factor, step.y(), factor * curvature);
    pairs.teach(Objects.requireNonNull(diagonal));
    stretch = Math.abs(factor - 1) < PARABOLIC ? stretchAfter(step, curvature) : 1;
    pairs.conjugateNewest();
  }

  /**
   * One stiff direction dominates every y, and so makes the diagonal far too small for all the
   * others. Once a step has fallen short, its size is taken from what the pairs leave unexplained.
   */
  private double stretchAfter(Step step, double curvature) {
    double slope = Vectors.dot(step.s(), step.from().gradient());
    boolean fellShort = -slope / curvature * Math.max(1, step.length()) > SHORT_BY;
    double factor =
        fellShort || stretch > 1
            ? pairs.factorForNewest(Objects.requireNonNull(diagonal)::entry)
            : 1;
    return factor > LEAST_STRETCH && Double.isFinite(factor) ? factor : 1;
  }

  private static boolean isUsable(double curvature) {
    return curvature > 0 && Double.isFinite(curvature + 1 / curvature);
  }

  /**
   * The curvature at x+ of the cubic through both values and slopes, as a multiple of s'y: 1 + (6(f
   * − f+) + 3(g + g+)'s)/s'y, after Biggs (1971) and Zhang, Deng and Chen (1999). It is 1 for a
   * quadratic.
   */
  private static double endCurvature(Step step, double curvature) {
    double fall = step.from().value() - step.to().value();
    if (!isWhole(step) || !(fall > LEAST_FALL * Math.abs(step.to().value()))) {
      return 1;
    }
    double slopes =
        Vectors.dot(step.s(), step.from().gradient()) + Vectors.dot(step.s(), step.to().gradient());
    return Math.max(
        1 / GREATEST_RESCALING,
        Math.min(GREATEST_RESCALING, 1 + (6 * fall + 3 * slopes) / curvature));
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
    matrix = null;
    pairs.clear();
    stretch = 1;
    if (diagonal != null) {
      diagonal.reset();
    }
  }

  @Override
  public void adopt(List<Pair> lesson) {
    for (Pair pair : lesson) {
      if (isUsable(pair.sy())) {
        pairs.add(pair.s(), 1, pair.y(), pair.sy());
      }
    }
  }

  @Override
  public Optional<Belief> belief() {
    return pairs.isEmpty() ? Optional.empty() : Optional.of(this);
  }

  @Override
  public Optional<double[][]> inverseHessian() {
    boolean known = f.dimension() <= MOST_FOR_A_MATRIX && (!pairs.isEmpty() || matrix != null);
    return known ? Optional.of(matrixOf(f.dimension(), this::multiplyNegated)) : Optional.empty();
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
