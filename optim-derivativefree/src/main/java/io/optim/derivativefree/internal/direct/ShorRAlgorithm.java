package io.optim.derivativefree.internal.direct;

import io.optim.core.Bounds;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.linear.Vectors;
import io.optim.derivativefree.internal.BoundedSteps;
import io.optim.derivativefree.internal.LocalSearch;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Shor's r-algorithm for nonsmooth functions, with subgradients or forward differences.
 *
 * <p>It works in coordinates z, where a step in x is Bz. Each iteration steps against the gradient
 * g in z until it has just crossed a kink. It then dilates space along the unit vector r of the
 * jump in g, by B⁺ = B (I − (1 − 1/α) rr'). This shortens later steps across the kink, so that they
 * come to run along it.
 *
 * <p>The differences are taken along the columns of B, over a fraction of the current step, and the
 * tests that end the search compare values of f. Only the first B therefore depends on the units.
 *
 * <p>The iterate may leave the bounds, since it minimises a {@link PenalizedFunction}.
 */
public final class ShorRAlgorithm implements LocalSearch {
  /** The coefficient α of the space dilation. */
  private static final double DILATION = 2.5;

  /**
   * The least and the greatest step of a difference, as fractions of the step of the search. A
   * longer difference straddles a kink more often, and a shorter one has more rounding error.
   */
  private static final double MIN_DIFFERENCE = 1e-6;

  private static final double MAX_DIFFERENCE = 0.1;

  /** The first differences lie between those, since the error of a value is not yet known. */
  private static final double FIRST_DIFFERENCE = Math.sqrt(MIN_DIFFERENCE * MAX_DIFFERENCE);

  /** A given slope may differ from a difference by this many times the difference's usual error. */
  private static final double MAX_DISAGREEMENT = 100;

  /** A kink explains a disagreement, but hardly this many in succession. */
  private static final int MAX_DISAGREEMENTS = 5;

  /**
   * A step has crossed a kink if it achieves less than this fraction of the predicted reduction.
   */
  private static final double MIN_DECREASE_RATIO = 0.5;

  /**
   * The first step of a line search is too long if it raises f by this many times the predicted
   * reduction, unless the rise is linear.
   */
  private static final double MAX_INCREASE_RATIO = 2;

  /** A rise is linear if its slopes over two steps differ by less than this fraction. */
  private static final double LINEARITY = 0.25;

  /** The step length is multiplied by this after a rejected step. */
  private static final double BACKTRACKING_FACTOR = 0.4;

  /** The step length is multiplied by this after each step but the first that crosses no kink. */
  private static final double STEP_GROWTH = 1.5;

  /** The step length is multiplied by this if the very first step crosses a kink. */
  private static final double STEP_SHRINKAGE = 0.85;

  /** A predicted reduction below this many times the error of a value cannot be measured. */
  private static final double MIN_REDUCTION_TO_ERROR = 30;

  /**
   * A predicted reduction below this fraction of the first is negligible. This ends a search at x =
   * 0 and f = 0, where there is no rounding error.
   */
  private static final double MIN_RELATIVE_REDUCTION = 1e-20;

  /**
   * A search that cannot go on has still contracted if it predicts at most this many times a
   * negligible reduction, since the error of a value is only an estimate.
   */
  private static final double NEARLY_NEGLIGIBLE = 100;

  /**
   * The search has stagnated after this many times n + 2 iterations in which neither the predicted
   * reduction has halved nor the total decrease has doubled.
   */
  private static final int STAGNATION_ITERATIONS = 15;

  /** Why a search has ended. */
  public enum Ending {
    /** The steps have contracted around a point until the changes in f were negligible. */
    CONTRACTED,

    /** The gradient gave no step, because f is level or jumps. */
    BLOCKED,

    /**
     * The search took no step, because f is not finite at a difference or at the shortest trial.
     */
    NOT_FINITE,

    /** The steps have ceased to contract, and to gain. */
    STAGNATED
  }

  private final PenalizedFunction function;
  private final DoubleUnaryOperator tolerance;
  private final double noise;
  private final double initialValue;

  /** The columns of B. A fixed variable has none. */
  private final double[][] axes;

  /** The rows of the inverse of B. */
  private final double[][] duals;

  private final double initialReduction;

  /** The iterate, which may be higher than the best point because steps cross kinks. */
  private double[] x;

  private double value;
  private Point best;
  private double[] g;
  private double stepLength = 1;
  private double negligible;
  private double referenceReduction = Double.POSITIVE_INFINITY;
  private double referenceDecrease;
  private int idleIterations;
  private boolean usesSubgradient;
  private int disagreements;

  /** Whether a value of the last differences, or the last trial since them, was not finite. */
  private boolean lacksValues;

  private @Nullable Ending ending;

  /**
   * Starts from an evaluated point.
   *
   * @param lengths about the first step in each variable, which is 0 for a fixed one
   * @param noise the standard deviation of the noise in f
   * @param tolerance gives the change in f that is negligible, from the best value so far
   * @param usesSubgradient whether to take the gradient that f gives, while it agrees with the
   *     values
   */
  public ShorRAlgorithm(
      Evaluator f,
      Point start,
      double[] lengths,
      double noise,
      DoubleUnaryOperator tolerance,
      boolean usesSubgradient) {
    function = new PenalizedFunction(f);
    this.noise = noise;
    this.tolerance = tolerance;
    this.usesSubgradient = usesSubgradient;
    axes = BoundedSteps.coordinateSteps(lengths).toArray(double[][]::new);
    duals = Vectors.copy(axes);
    for (double[] dual : duals) {
      Arrays.setAll(dual, j -> dual[j] == 0 ? 0 : 1 / dual[j]);
    }
    x = start.x();
    value = start.value();
    initialValue = value;
    best = start;
    // The slopes of the penalty are not yet known, so a difference goes inwards at a bound.
    Bounds bounds = BoundedSteps.bounds(f);
    for (int k = 0; k < axes.length; k++) {
      double inwards = bounds.contains(along(FIRST_DIFFERENCE, axes[k])) ? 1 : -1;
      Vectors.scale(inwards, axes[k], axes[k]);
      Vectors.scale(inwards, duals[k], duals[k]);
    }
    g = differences(FIRST_DIFFERENCE, axes);
    initialReduction = Vectors.norm(g);
    function.setSlopes(initialReduction, lengths);
  }

  @Override
  public Point best() {
    return best;
  }

  /**
   * Returns the least change in f that the search can tell from rounding and noise, or cares to.
   */
  public double resolution() {
    return negligible;
  }

  /** Returns why the search has ended, or null while it goes on. */
  public @Nullable Ending ending() {
    return ending;
  }

  @Override
  public boolean step() {
    Point previousBest = best;
    while (best == previousBest && ending == null) {
      ending = iterate();
    }
    return best != previousBest;
  }

  /** Searches a line and dilates space. Returns null, or else the reason to end. */
  private @Nullable Ending iterate() {
    double error =
        noise + Vectors.EPSILON * (Math.abs(value) + Vectors.absoluteDot(combination(duals, g), x));
    negligible =
        MIN_REDUCTION_TO_ERROR * error
            + MIN_RELATIVE_REDUCTION * initialReduction
            + tolerance.applyAsDouble(best.value());
    boolean nearlyContracted = stepLength * Vectors.norm(g) <= NEARLY_NEGLIGIBLE * negligible;
    if (!searchLine()) {
      if (nearlyContracted && Vectors.norm(g) > 0) {
        return Ending.CONTRACTED;
      }
      return lacksValues ? Ending.NOT_FINITE : Ending.BLOCKED;
    }
    double reduction = stepLength * Vectors.norm(g);
    if (reduction <= negligible) {
      return Ending.CONTRACTED;
    }
    double fraction = Math.sqrt(error / reduction);
    double[] next = gradient(Math.max(MIN_DIFFERENCE, Math.min(MAX_DIFFERENCE, fraction)));
    dilate(Vectors.difference(next, g), next);
    g = next;
    if (!hasStagnated(reduction)) {
      return null;
    }
    return nearlyContracted ? Ending.CONTRACTED : Ending.STAGNATED;
  }

  private boolean hasStagnated(double reduction) {
    double decrease = initialValue - best.value();
    if (reduction < referenceReduction / 2 || decrease > 2 * referenceDecrease) {
      referenceReduction = reduction;
      referenceDecrease = decrease;
      idleIterations = 0;
    }
    return ++idleIterations > STAGNATION_ITERATIONS * (axes.length + 2);
  }

  /** Dilates space along the jump in the gradient, and rewrites a gradient in the new space. */
  private void dilate(double[] jump, double[] gradient) {
    double[] r = new double[jump.length];
    Vectors.scale(1 / Vectors.norm(jump), jump, r);
    if (!Vectors.isFinite(r)) {
      return;
    }
    double[] axis = combination(axes, r);
    double[] dual = combination(duals, r);
    for (int k = 0; k < r.length; k++) {
      Vectors.addScaled(axes[k], (1 / DILATION - 1) * r[k], axis, axes[k]);
      Vectors.addScaled(duals[k], (DILATION - 1) * r[k], dual, duals[k]);
    }
    Vectors.addScaled(gradient, (1 / DILATION - 1) * Vectors.dot(r, gradient), r, gradient);
  }

  /**
   * Steps against the gradient until the slope of f changes. Returns false if there is no such
   * direction, or if no step is accepted before the predicted reduction is negligible.
   */
  private boolean searchLine() {
    double slope = Vectors.norm(g);
    double[] d = combination(axes, g);
    Vectors.scale(-1 / slope, d, d);
    double rejectedSlope = Double.NaN;
    for (int steps = 0; ; ) {
      double[] trial = along(stepLength, d);
      if (!Vectors.isFinite(trial)) {
        return false;
      }
      Point point = function.projection(trial);
      best = point.value() < best.value() ? point : best;
      double trialValue = point.value() + function.penalty(trial);
      double trialSlope = (trialValue - value) / stepLength;
      boolean linear = Math.abs(trialSlope / rejectedSlope - 1) < LINEARITY;
      if (!Double.isFinite(trialSlope)
          || (steps == 0 && trialSlope >= MAX_INCREASE_RATIO * slope && !linear)) {
        rejectedSlope = trialSlope;
        stepLength *= BACKTRACKING_FACTOR;
        if (!(stepLength * slope > negligible)) {
          lacksValues |= !Double.isFinite(trialSlope);
          return false;
        }
        continue;
      }
      x = trial;
      value = trialValue;
      steps++;
      if (trialSlope >= -MIN_DECREASE_RATIO * slope) {
        stepLength *= steps == 1 ? STEP_SHRINKAGE : 1;
        return true;
      }
      stepLength *= steps > 1 ? STEP_GROWTH : 1;
    }
  }

  /**
   * Returns the gradient in z. One that f gives is compared with a difference in an irregular
   * direction, and is no longer used once they keep disagreeing.
   *
   * @param fraction the step of a difference, as a fraction of the step of the search
   */
  private double[] gradient(double fraction) {
    if (!usesSubgradient) {
      return differences(fraction * stepLength, axes);
    }
    double[] given = Vectors.times(axes, function.subgradient(x));
    double[] u = new double[axes.length];
    Arrays.setAll(u, k -> Vectors.irregular(k) / Math.sqrt(u.length));
    double slope = differences(fraction * stepLength, combination(axes, u))[0];
    boolean agrees =
        Math.abs(slope - Vectors.dot(given, u))
            <= MAX_DISAGREEMENT * fraction * Vectors.norm(given);
    disagreements = agrees ? 0 : disagreements + 1;
    usesSubgradient = disagreements < MAX_DISAGREEMENTS;
    return usesSubgradient && Vectors.isFinite(given) && Vectors.norm(given) > 0
        ? given
        : differences(fraction * stepLength, axes);
  }

  /** Returns the slopes along the directions by forward differences, or 0 where not finite. */
  private double[] differences(double step, double[]... directions) {
    double[][] points =
        Arrays.stream(directions)
            .map(d -> along(step, d))
            .map(ahead -> Vectors.isFinite(ahead) ? ahead : x)
            .toArray(double[][]::new);
    double[] values = function.values(points);
    lacksValues = !Vectors.isFinite(values);
    return Arrays.stream(values)
        .map(ahead -> (ahead - value) / step)
        .map(slope -> Double.isFinite(slope) ? slope : 0)
        .toArray();
  }

  private double[] along(double t, double[] d) {
    double[] y = new double[x.length];
    Vectors.addScaled(x, t, d, y);
    return y;
  }

  private double[] combination(double[][] vectors, double[] weights) {
    double[] sum = new double[x.length];
    for (int k = 0; k < vectors.length; k++) {
      Vectors.addScaled(sum, weights[k], vectors[k], sum);
    }
    return sum;
  }
}
