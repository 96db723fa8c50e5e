package io.optim.quasinewton.internal.standard;

import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.convergence.CurvaturePair;
import io.optim.core.internal.convergence.InverseHessianApproximation;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.linear.Chunks;
import io.optim.core.internal.linear.Vectors;
import io.optim.quasinewton.Direction;
import io.optim.quasinewton.Step;
import io.optim.quasinewton.internal.kernel.LbfgsHistory;
import io.optim.quasinewton.internal.stepping.CurvatureExchange;
import io.optim.quasinewton.internal.stepping.SlopeExchange;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The default quasi-Newton direction, which is L-BFGS with these changes to save calls of f:
 *
 * <ul>
 *   <li>The initial matrix H0 is a {@link DiagonalScaling} instead of a multiple of the identity.
 *   <li>Each y is rescaled using the values of f, so that it gives the curvature at the end of the
 *       step instead of at its middle.
 *   <li>No first trial changes a variable by more than twice its size, which keeps exponential
 *       models off their plateaus.
 *   <li>{@link NewestPairCorrection} makes successive pairs conjugate where f is quadratic, and
 *       {@link MemoryLength} chooses how many pairs to keep.
 * </ul>
 */
final class ScaledBfgs
    implements Direction.State, SlopeExchange, CurvatureExchange, InverseHessianApproximation {
  /** The largest change in a variable at t = 1, as a multiple of the variable's typical size. */
  private static final double MAX_RELATIVE_STEP = 2;

  /**
   * The cubic model may multiply or divide y by at most this factor, beyond which it is not
   * trusted.
   */
  private static final double MAX_RESCALING = 3;

  /** A decrease below this fraction of |f| is mostly rounding, so no cubic is fitted to it. */
  private static final double MIN_RELATIVE_DECREASE = 1e-10;

  /**
   * The function counts as quadratic along a step if the cubic changes its curvature by less than
   * this fraction.
   */
  private static final double QUADRATIC_TOLERANCE = 0.01;

  /**
   * A step undershoots if the minimum along its line is more than this many times as far away as
   * the step or the first trial.
   */
  private static final double UNDERSHOOT_RATIO = 2;

  /**
   * H0 is enlarged only by a factor above this, since a smaller one is within the scatter of its
   * estimate.
   */
  private static final double MIN_H0_FACTOR = 10;

  /** The direction restarts after this many pairs in a row without positive curvature. */
  private static final int MAX_SKIPPED_UPDATES = 3;

  /** The most variables for which H is formed as a dense matrix, to be given in the result. */
  private static final int MAX_REPORTED_DIMENSION = 100;

  private final Evaluator f;
  private final Chunks chunks;
  private final MemoryLength memory;
  private final LbfgsHistory pairs;
  private final NewestPairCorrection newest;

  /**
   * The typical sizes, which are estimated at the first nonzero gradient. They survive a restart,
   * since a variable whose size followed it towards zero could never cross zero.
   */
  private @Nullable TypicalSizes sizes;

  private @Nullable DiagonalScaling diagonal;

  /**
   * The user's H0 or the function's own estimate of it, or null if there is none. It replaces the
   * diagonal until the memory overflows or the direction restarts.
   */
  private double @Nullable [][] denseH0;

  /**
   * Whether any dense H0 is the function's estimate. Such an estimate is known only up to a factor,
   * which each step sets so that y'H0 y = s'y.
   */
  private final boolean noUserH0;

  private int skips;
  private double h0Factor = 1;
  private double slope;

  ScaledBfgs(Evaluator f, double @Nullable [][] initial) {
    this.f = f;
    chunks = new Chunks(f.dimension(), f.executor().orElse(null));
    memory = new MemoryLength(f);
    pairs = new LbfgsHistory(f.dimension(), memory.capacity(), chunks);
    newest = new NewestPairCorrection(chunks, pairs);
    noUserH0 = initial == null;
    denseH0 = noUserH0 ? Internals.of(f).context().initialInverseHessian().orElse(null) : initial;
  }

  @Override
  public void compute(Point at, double[] gradient, double[] d) {
    if (sizes == null && Vectors.maxAbs(gradient) > 0) {
      sizes = new TypicalSizes(f, chunks, at.x(), gradient);
      diagonal = new DiagonalScaling(sizes, chunks, d.length);
    }
    if (diagonal != null) {
      diagonal.initialize(gradient);
    }
    if (denseH0 == null) {
      slope = pairs.searchDirection(at, gradient, this::multiplyByDiagonal, d);
    } else {
      slope = Double.NaN;
      multiplyNegated(gradient, d);
    }
    if (noUserH0 || denseH0 == null || pairs.size() > 0) {
      limitStep(at.x(), d);
    }
  }

  /** Shortens d, if necessary, so that it changes no variable by more than twice its size. */
  void limitStep(double[] x, double[] d) {
    double relativeStep = sizes == null ? 0 : sizes.maxRelativeStep(x, d, MAX_RELATIVE_STEP);
    if (relativeStep > MAX_RELATIVE_STEP) {
      Vectors.scale(MAX_RELATIVE_STEP / relativeStep, d, d);
      slope = Double.NaN;
    }
  }

  @Override
  public double slope() {
    return slope;
  }

  @Override
  public void multiplyNegated(double[] v, double[] out) {
    double[][] dense = denseH0;
    if (dense == null) {
      pairs.multiplyNegated(v, this::multiplyByDiagonal, out);
    } else {
      pairs.plainTwoLoop(v, q -> System.arraycopy(Vectors.times(dense, q), 0, q, 0, q.length), out);
    }
  }

  private void multiplyByDiagonal(double[] v, int from, int to) {
    if (diagonal != null) {
      diagonal.multiply(h0Factor, v, from, to);
    }
  }

  @Override
  public double diagonal(int i) {
    return denseH0 != null ? denseH0[i][i] : diagonal != null ? h0Factor * diagonal.entry(i) : 1;
  }

  @Override
  public void update(Step step, DoubleSupplier curvature) {
    update(step);
  }

  @Override
  public void update(Step step) {
    pairs.setLimit(denseH0 == null ? memory.length() : memory.capacity());
    boolean overflows = pairs.isFull();
    if (f.bounds().isPresent()) {
      pairs.add(step.s(), step.y());
    } else {
      pairs.add(step.from(), step.to());
    }
    if (isUsable(pairs.sy(0))) {
      skips = 0;
      denseH0 = overflows ? null : denseH0;
      refineNewest(step, Objects.requireNonNull(diagonal));
    } else {
      pairs.dropNewest();
      // If the curvature stays negative, the old pairs would keep the steps short for ever.
      if (++skips >= MAX_SKIPPED_UPDATES) {
        reset();
      }
    }
  }

  /**
   * Rescales the newest y, updates H0 and the length of the memory with the pair, and then makes
   * the pair conjugate to the previous one.
   */
  private void refineNewest(Step step, DiagonalScaling scaling) {
    double curvature = pairs.sy(0);
    double endSlope = pairs.newestSlope(step.to());
    double startSlope = endSlope - curvature;
    double factor = endCurvature(step, startSlope + endSlope, curvature);
    if (factor != 1) {
      pairs.scaleNewest(factor);
    }
    if (noUserH0 && denseH0 != null) {
      double gamma = pairs.sy(0) / Vectors.dot(pairs.y(0), Vectors.times(denseH0, pairs.y(0)));
      Arrays.stream(denseH0).forEach(row -> Vectors.scale(isUsable(gamma) ? gamma : 1, row, row));
    }
    memory.observe(curvature, scaling.update(pairs.s(0), pairs.y(0), pairs.sy(0)));
    boolean undershot = -startSlope / curvature * Math.max(1, step.length()) > UNDERSHOOT_RATIO;
    boolean quadratic = Math.abs(factor - 1) < QUADRATIC_TOLERANCE;
    h0Factor = quadratic && (undershot || h0Factor > 1) ? estimateH0Factor(scaling) : 1;
    newest.conjugate();
  }

  /**
   * Returns the factor by which to enlarge the diagonal H0, or 1. A single stiff direction
   * dominates every y, and so makes the diagonal far too small for all the other directions. After
   * a step that undershoots, the scale is therefore taken from the curvature that the older pairs
   * do not explain.
   */
  private double estimateH0Factor(DiagonalScaling scaling) {
    double factor = newest.scalingFactor((v, from, to) -> scaling.multiply(1, v, from, to));
    return factor > MIN_H0_FACTOR && Double.isFinite(factor) ? factor : 1;
  }

  private static boolean isUsable(double curvature) {
    return curvature > 0 && Double.isFinite(curvature + 1 / curvature);
  }

  /**
   * Returns the curvature at x+ of the cubic through both values and slopes, as a multiple of s'y.
   * The multiple is 1 + (6(f − f+) + 3(g + g+)'s)/s'y, after Biggs (1971) and Zhang, Deng and Chen
   * (1999), and equals 1 for a quadratic.
   */
  private double endCurvature(Step step, double slopes, double curvature) {
    double decrease = step.from().value() - step.to().value();
    if ((f.bounds().isPresent() && !movedOnlyFreeVariables(step))
        || !(decrease > MIN_RELATIVE_DECREASE * Math.abs(step.to().value()))) {
      return 1;
    }
    return Math.max(
        1 / MAX_RESCALING, Math.min(MAX_RESCALING, 1 + (6 * decrease + 3 * slopes) / curvature));
  }

  /**
   * Returns whether no variable that a bound holds has moved, so that s accounts for the whole
   * change in f.
   */
  private static boolean movedOnlyFreeVariables(Step step) {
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
    denseH0 = null;
    pairs.clear();
    h0Factor = 1;
    if (diagonal != null) {
      diagonal.reset();
    }
  }

  @Override
  public void adopt(List<CurvaturePair> curvaturePairs) {
    for (CurvaturePair pair : curvaturePairs) {
      if (isUsable(pair.sy())) {
        pairs.add(pair.s(), pair.y());
      }
    }
  }

  @Override
  public Optional<InverseHessianApproximation> approximation() {
    return pairs.size() == 0 ? Optional.empty() : Optional.of(this);
  }

  @Override
  public Optional<double[][]> inverseHessian() {
    boolean known =
        f.dimension() <= MAX_REPORTED_DIMENSION && (pairs.size() > 0 || denseH0 != null);
    return known ? Optional.of(matrixOf(f.dimension(), this::multiplyNegated)) : Optional.empty();
  }

  /** Returns the symmetric matrix H, given an operator that writes −Hv. */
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
