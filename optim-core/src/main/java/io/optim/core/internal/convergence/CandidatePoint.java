package io.optim.core.internal.convergence;

import io.optim.core.Bounds;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.linear.Chunks;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** The point under examination: which variables are free there, and how f changes around it. */
final class CandidatePoint {
  /** A variable within this part of its size from a bound is on it, but for rounding. */
  private static final double ACTIVE_BOUND_TOLERANCE = 1e-15;

  /** This part of f, or of its fall, is ten digits above what rounding x should do. */
  private static final double MAX_ROUNDING_EFFECT = 1e-6;

  /**
   * A pull of this part of the fall, over a variable's size, is the error in the point or in its
   * gradient.
   */
  private static final double MULTIPLIER_TOLERANCE = 1e-8;

  /** A model may misjudge a gain by this factor, and a table the noise. */
  private static final double SAFETY_FACTOR = 10;

  /**
   * A relative change in x of a few units in the last place, which is enough to survive rounding.
   */
  private static final double ROUNDING_STEP = 4 * Vectors.EPSILON;

  final Evaluator f;
  final Point at;
  final Point scratch;
  final NoiseBound noise;
  final Chunks chunks;
  final Optional<InverseHessianApproximation> inverseHessian;
  final double totalDecrease;

  /** A gain up to this is not worth a step. */
  final double negligibleReduction;

  private final double[] sizes;
  private final boolean[] free;

  /** The others, by index: a loop over all would guess wrong at every other variable. */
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

  private void findFree() {
    double residual =
        MULTIPLIER_TOLERANCE * Tolerances.referenceDecrease(at.value(), totalDecrease);
    for (int i = 0; i < free.length; i++) {
      free[i] = !isBinding(f, at, i);
      residual = free[i] ? Math.max(residual, scaledGradient(i)) : residual;
    }
    for (int i = 0; i < free.length; i++) {
      // A pull no greater than that on the free variables may vanish with it.
      free[i] |=
          free.length <= Tolerances.MAX_SMALL_DIMENSION
              && isMovable(f, i)
              && scaledGradient(i) <= residual;
    }
  }

  /** Whether variable i is fixed, or the gradient presses it against a bound. */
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

  /** The gradient's entry, or zero if it only presses against a bound. */
  double slope(int i) {
    return isBinding(f, at, i) ? 0 : at.gradient()[i];
  }

  double size(int i) {
    return sizes[i];
  }

  /** max |v_i| / size_i. */
  double length(double[] v) {
    return chunks.max((from, to) -> Vectors.greatestRatio(v, sizes, 0, from, to));
  }

  /** The negated gradient, without what only presses against a bound. */
  double[] descent() {
    double[] descent = times(-1, at.gradient());
    for (int i = 0; f.bounds().isPresent() && i < descent.length; i++) {
      descent[i] = -slope(i);
    }
    return descent;
  }

  /** Whether a step changes a variable that is not free. */
  boolean movesFixed(double[] v) {
    return fixed.length > 0 && Arrays.stream(fixed).anyMatch(i -> v[i] != 0);
  }

  /** Zeroes the entries of the variables that are not free. */
  void zeroFixed(double[] v) {
    for (int i : fixed) {
      v[i] = 0;
    }
  }

  /**
   * Whether the last digits of x change f as much as a real step, as they do when a peak has
   * collapsed onto one datum. No model means anything then.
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

  /** Whether the bounds allow variable i this change. */
  boolean allows(int i, double change) {
    return Math.abs(change) <= distanceToBound(f, at.x(), i, change);
  }

  /** Whether they allow the whole of tv. */
  boolean allows(double t, double[] v) {
    return f.bounds().isEmpty() || IntStream.range(0, v.length).allMatch(i -> allows(i, t * v[i]));
  }

  /** 1 if variable i can only rise, −1 if it can only fall, and otherwise 0. */
  int feasibleSide(int i) {
    double tolerance = ACTIVE_BOUND_TOLERANCE * size(i);
    return (allows(i, tolerance) ? 1 : 0) - (allows(i, -tolerance) ? 1 : 0);
  }

  /** A direction that moves every free variable by about its size, away from any bound. */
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

  /** f(x + tv) − f(x), as far as the bounds allow. The scratch point is left there. */
  double change(double t, double[] v) {
    scratch.moveTo(at, t, v);
    sawNonFinite |= !Double.isFinite(scratch.value());
    return scratch.value() - at.value();
  }

  /** Whether a change in f refutes the claim of a minimum. */
  boolean isLower(double change) {
    return isLower(change, negligibleReduction);
  }

  /** The same, where gains up to the floor are of no interest. */
  boolean isLower(double change, double threshold) {
    return change < -SAFETY_FACTOR * threshold && noise.isDecrease(change);
  }

  boolean sawNonFinite() {
    return sawNonFinite;
  }

  static double[] times(double t, double[] v) {
    double[] step = new double[v.length];
    Vectors.scale(t, v, step);
    return step;
  }
}
