package io.optim.core.internal.convergence;

import io.optim.core.Bounds;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.linear.Chunks;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The point that is being tested for optimality, with what every stage of the test needs to know:
 * the sizes of the variables, which of them are free, and the noise in f. A variable is fixed if
 * its bounds are equal or one of them is strongly active, and free otherwise.
 */
final class CandidatePoint {
  /**
   * The relative distance within which a variable counts as on its bound. It allows for a few
   * rounding errors in x.
   */
  private static final double ACTIVE_BOUND_TOLERANCE = 1e-15;

  /**
   * The largest relative change in f that the last digits of x may cause. It is ten orders of
   * magnitude above their effect on a well-conditioned function.
   */
  private static final double MAX_ROUNDING_EFFECT = 1e-6;

  /**
   * A bound is only weakly active if its multiplier, times the size of the variable, is below this
   * fraction of the total decrease. So small a multiplier may be an error in x or in the gradient.
   */
  private static final double MULTIPLIER_TOLERANCE = 1e-8;

  /**
   * A change in f must exceed a predicted reduction or a noise bound by this factor to contradict
   * it, since both are rough estimates.
   */
  private static final double SAFETY_FACTOR = 10;

  /**
   * A relative change in x of a few units in the last place, which is enough to survive rounding.
   */
  private static final double ROUNDING_STEP = 4 * Vectors.EPSILON;

  final Evaluator f;
  final Point at;

  /** The point that is moved for every trial evaluation. */
  final Point scratch;

  final NoiseBound noise;
  final Chunks chunks;
  final Optional<InverseHessianApproximation> inverseHessian;
  final double totalDecrease;

  /** The largest reduction of f that is not worth a step. */
  final double negligibleReduction;

  private final double[] sizes;
  private final boolean[] free;

  /**
   * The indices of the fixed variables. Looping over them avoids a branch on {@code free} that the
   * processor would often mispredict.
   */
  private final int[] fixed;

  private boolean sawNonFinite;

  CandidatePoint(
      Evaluator f,
      Point at,
      Point scratch,
      double firstValue,
      Optional<InverseHessianApproximation> inverseHessian) {
    this.inverseHessian = inverseHessian;
    this.f = f;
    this.at = at;
    this.scratch = scratch;
    totalDecrease = Math.max(0, firstValue - at.value());
    negligibleReduction = Tolerances.negligibleReduction(at.value(), totalDecrease);
    noise = new NoiseBound(at, totalDecrease, !f.hasGradient());
    chunks = new Chunks(f.dimension(), f.executor().orElse(null));
    sizes = new double[f.dimension()];
    chunks.forEach(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            sizes[i] = VariableScaling.of(f, at.x(), i);
          }
        });
    free = new boolean[f.dimension()];
    if (f.bounds().isPresent()) {
      findFree();
    } else {
      Arrays.fill(free, true);
    }
    fixed =
        f.bounds().isEmpty()
            ? new int[0]
            : IntStream.range(0, free.length).filter(i -> !free[i]).toArray();
  }

  /** Copies a candidate, and fixes the given variables as well. */
  CandidatePoint(CandidatePoint other, IntPredicate held) {
    f = other.f;
    at = other.at;
    scratch = other.scratch;
    noise = other.noise;
    chunks = other.chunks;
    inverseHessian = other.inverseHessian;
    totalDecrease = other.totalDecrease;
    negligibleReduction = other.negligibleReduction;
    sizes = other.sizes;
    free = other.free.clone();
    IntStream.range(0, free.length).filter(held).forEach(i -> free[i] = false);
    fixed = IntStream.range(0, free.length).filter(i -> !free[i]).toArray();
  }

  /**
   * Marks as free the variables without a binding bound and, in a small problem, also those whose
   * bound is only weakly active.
   */
  private void findFree() {
    double residual =
        MULTIPLIER_TOLERANCE * Tolerances.referenceDecrease(at.value(), totalDecrease);
    for (int i = 0; i < free.length; i++) {
      free[i] = !isBinding(f, at, i);
      residual = free[i] ? Math.max(residual, scaledGradient(i)) : residual;
    }
    for (int i = 0; i < free.length; i++) {
      // A multiplier no larger than the free variables' gradient may vanish along with it.
      free[i] |=
          free.length <= Tolerances.MAX_SMALL_DIMENSION
              && isMovable(f, i)
              && scaledGradient(i) <= residual;
    }
  }

  /** Returns whether variable i has equal bounds, or is on a bound that blocks descent. */
  static boolean isBinding(Evaluator f, Point at, int i) {
    if (f.bounds().isEmpty()) {
      return false;
    }
    double g = at.gradient()[i];
    return !isMovable(f, i)
        || (g != 0
            && distanceToBound(f, at.x(), i, -g)
                <= ACTIVE_BOUND_TOLERANCE * VariableScaling.of(f, at.x(), i));
  }

  private static boolean isMovable(Evaluator f, int i) {
    Bounds box = f.bounds().orElseThrow();
    return box.lower(i) < box.upper(i);
  }

  /** Returns how far variable i can move in the direction of the given sign. */
  private static double distanceToBound(Evaluator f, double[] x, int i, double direction) {
    if (f.bounds().isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    Bounds box = f.bounds().get();
    return direction > 0 ? box.upper(i) - x[i] : x[i] - box.lower(i);
  }

  private double scaledGradient(int i) {
    return Math.abs(at.gradient()[i]) * size(i);
  }

  int dimension() {
    return free.length;
  }

  boolean isFree(int i) {
    return free[i];
  }

  int freeCount() {
    return free.length - fixed.length;
  }

  /** Returns entry i of the projected gradient, which is zero if it is fixed or its bound binds. */
  double slope(int i) {
    return !free[i] || isBinding(f, at, i) ? 0 : at.gradient()[i];
  }

  double size(int i) {
    return sizes[i];
  }

  /** Returns the relative length of a step, max |v_i| / size_i. */
  double length(double[] v) {
    return chunks.max((from, to) -> Vectors.maxRatio(v, sizes, 0, from, to));
  }

  /** Returns whether a direction has neither underflowed nor overflowed, as it may on a plateau. */
  boolean isInRange(double[] v) {
    return Double.isFinite(chunks.dot(v, v)) && length(v) >= Double.MIN_NORMAL;
  }

  /** Returns the negated projected gradient. */
  double[] descent() {
    double[] descent = times(-1, at.gradient());
    for (int i = 0; f.bounds().isPresent() && i < descent.length; i++) {
      descent[i] = -slope(i);
    }
    return descent;
  }

  /** Returns whether a step changes a fixed variable. */
  boolean movesFixed(double[] v) {
    return fixed.length > 0 && Arrays.stream(fixed).anyMatch(i -> v[i] != 0);
  }

  /** Sets the entries of the fixed variables to zero. */
  void zeroFixed(double[] v) {
    for (int i : fixed) {
      v[i] = 0;
    }
  }

  /**
   * Returns whether the last digits of x change f as much as a real step would. That happens at a
   * pole, or when a fitted peak has collapsed onto one datum, and then no model of f is valid.
   */
  boolean isSensitiveToRounding() {
    double[] perturbation = new double[free.length];
    Arrays.setAll(
        perturbation,
        i ->
            Math.copySign(
                VariableScaling.resolution(f, at.x(), i),
                feasibleSide(i) == 0 ? Vectors.irregular(i) : feasibleSide(i)));
    double change = Math.abs(change(ROUNDING_STEP, perturbation));
    return change > MAX_ROUNDING_EFFECT * Math.max(Math.max(1, totalDecrease), Math.abs(at.value()))
        && change > SAFETY_FACTOR * noise.bound();
  }

  /** Returns whether variable i stays within its bounds after the given change. */
  boolean allows(int i, double change) {
    return Math.abs(change) <= distanceToBound(f, at.x(), i, change);
  }

  /** Returns whether x + tv is within the bounds. */
  boolean allows(double t, double[] v) {
    return f.bounds().isEmpty() || IntStream.range(0, v.length).allMatch(i -> allows(i, t * v[i]));
  }

  /** Returns 1 if variable i can only increase, −1 if it can only decrease, and otherwise 0. */
  int feasibleSide(int i) {
    double tolerance = ACTIVE_BOUND_TOLERANCE * size(i);
    return (allows(i, tolerance) ? 1 : 0) - (allows(i, -tolerance) ? 1 : 0);
  }

  /**
   * Returns a fixed pseudorandom direction that moves every free variable by about its size, and
   * away from any bound that the variable is on.
   */
  double[] irregularDirection() {
    double[] v = new double[free.length];
    Arrays.setAll(
        v,
        i ->
            !free[i]
                ? 0
                : size(i)
                    * (feasibleSide(i) == 0
                        ? Vectors.irregular(i)
                        : feasibleSide(i) * Math.abs(Vectors.irregular(i))));
    return v;
  }

  /**
   * Evaluates f(x + tv) − f(x), with x + tv projected onto the bounds. The scratch point is left at
   * the trial point.
   */
  double change(double t, double[] v) {
    scratch.moveTo(at, t, v);
    sawNonFinite |= !Double.isFinite(scratch.value());
    return scratch.value() - at.value();
  }

  /** Returns g's for the step s to the last trial point. */
  double firstOrderChange() {
    double[] g = at.gradient();
    double[] x = at.x();
    double[] trial = scratch.x();
    double sum = 0;
    for (int i = 0; i < g.length; i++) {
      sum += g[i] * (trial[i] - x[i]);
    }
    return sum;
  }

  /** Returns the largest reduction that a negligible step may leave. */
  double acceptedReduction() {
    return Tolerances.acceptedReduction(at.value(), totalDecrease);
  }

  /** Returns whether a change in f is a large enough decrease to show that x is not a minimum. */
  boolean isLower(double change) {
    return isLower(change, negligibleReduction);
  }

  /** Returns whether a change in f is a decrease well beyond both the threshold and the noise. */
  boolean isLower(double change, double threshold) {
    return change < -SAFETY_FACTOR * threshold && noise.isDecrease(change);
  }

  /** Returns whether f was not finite at some point that {@link #change} tried. */
  boolean sawNonFinite() {
    return sawNonFinite;
  }

  static double[] times(double t, double[] v) {
    double[] step = new double[v.length];
    Vectors.scale(t, v, step);
    return step;
  }
}
