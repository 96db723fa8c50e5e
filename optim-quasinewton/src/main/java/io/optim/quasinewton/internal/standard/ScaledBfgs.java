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
 * BFGS from a {@link LbfgsHistory}, made frugal with calls in three ways. H0 is a {@link
 * DiagonalScaling}. Each y is rescaled by the values of f, so that it gives the curvature at the
 * step's end, not its middle. And no first trial moves a variable by more than twice its size,
 * which keeps exponential models off their plateaus.
 */
final class ScaledBfgs
    implements Direction.State, SlopeExchange, CurvatureExchange, InverseHessianApproximation {
  private static final double MAX_RELATIVE_STEP = 2;

  /** The cubic that rescales y is trusted up to this factor, either way. */
  private static final double MAX_RESCALING = 3;

  /** A fall below this part of f is mostly rounding, and gives no cubic. */
  private static final double MIN_RELATIVE_DECREASE = 1e-10;

  /** f is a parabola along a step if the cubic changes its curvature by less than this. */
  private static final double QUADRATIC_TOLERANCE = 0.01;

  /** A step fell short if the minimum along it lay this many times further. */
  private static final double UNDERSHOOT_RATIO = 2;

  /** A smaller factor is within the scatter of its estimate. */
  private static final double MIN_H0_FACTOR = 10;

  private static final int MAX_SKIPPED_UPDATES = 3;
  private static final int MAX_REPORTED_DIMENSION = 100;

  private final Evaluator f;
  private final Chunks chunks;
  private final MemoryLength memory;
  private final LbfgsHistory pairs;
  private final NewestPairCorrection newest;

  /** Made at the first slope. The units outlive a restart, or no variable would ever cross zero. */
  private @Nullable TypicalSizes sizes;

  private @Nullable DiagonalScaling diagonal;

  /** The user's H0, or the function's guess, which serves until the memory overflows. */
  private double @Nullable [][] denseH0;

  /** A guess is known only up to a factor, which each step sets so that y'H0 y = s'y. */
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
    denseH0 = noUserH0 ? Internals.of(f).initialInverseHessian().orElse(null) : initial;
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

  /** Shortens d until it moves no variable by more than twice its size. */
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
      // Where f keeps curving downwards, the old pairs would hold the steps short for ever.
      if (++skips >= MAX_SKIPPED_UPDATES) {
        reset();
      }
    }
  }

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
   * One stiff direction dominates every y, and so makes the diagonal far too small for all the
   * others. Once a step has fallen short, its size is taken from what the pairs leave unexplained.
   */
  private double estimateH0Factor(DiagonalScaling scaling) {
    double factor = newest.scalingFactor((v, from, to) -> scaling.multiply(1, v, from, to));
    return factor > MIN_H0_FACTOR && Double.isFinite(factor) ? factor : 1;
  }

  private static boolean isUsable(double curvature) {
    return curvature > 0 && Double.isFinite(curvature + 1 / curvature);
  }

  /**
   * The curvature at x+ of the cubic through both values and slopes, as a multiple of s'y: 1 + (6(f
   * − f+) + 3(g + g+)'s)/s'y, after Biggs (1971) and Zhang, Deng and Chen (1999). It is 1 for a
   * quadratic.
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

  /** Whether no held variable moved, so that s accounts for the change in f. */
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
