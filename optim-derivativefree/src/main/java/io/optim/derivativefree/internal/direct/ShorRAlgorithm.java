package io.optim.derivativefree.internal.direct;

import io.optim.core.Bounds;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.convergence.VariableScaling;
import io.optim.core.internal.linear.Vectors;
import io.optim.derivativefree.internal.BoundedSteps;
import io.optim.derivativefree.internal.LocalSearch;
import io.optim.derivativefree.internal.StagnationDetector;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Shor's r-algorithm for nonsmooth functions, with gradients from forward differences.
 *
 * <p>Each iteration steps along −Hg until it has just crossed a kink. It then dilates space along
 * the jump y in the gradient, by the update H⁺ = H − (1 − 1/α²) Hyy'H / y'Hy. This shortens later
 * steps across the kink, so that they come to run along it.
 */
public final class ShorRAlgorithm implements LocalSearch {
  /** The coefficient α of the space dilation. */
  private static final double DILATION = 2.5;

  /**
   * The step of the differences, as a fraction of each variable's size. It is shorter than the most
   * accurate step, so that a difference seldom straddles a kink.
   */
  private static final double DIFFERENCE_STEP = 1e-9;

  /**
   * A step has crossed a kink if it achieves less than this fraction of the predicted reduction.
   */
  private static final double MIN_DECREASE_RATIO = 0.5;

  /**
   * The first step of a line search is rejected if it raises f by this many times the predicted
   * reduction.
   */
  private static final double MAX_INCREASE_RATIO = 2;

  /** The step length is multiplied by this after a rejected step. */
  private static final double BACKTRACKING_FACTOR = 0.4;

  /** The step length is multiplied by this after each step but the first that crosses no kink. */
  private static final double STEP_GROWTH = 1.5;

  /** The step length is multiplied by this if the very first step crosses a kink. */
  private static final double STEP_SHRINKAGE = 0.85;

  /** The search ends when a step is below this fraction of the variables' sizes. */
  private static final double MIN_STEP = 1e-11;

  /**
   * A decrease is significant if it exceeds this fraction of |f| or of the total decrease of this
   * search, whichever is less.
   */
  private static final double MIN_RELATIVE_DECREASE = 1e-4;

  /** The search ends after this many times n + 1 evaluations without a significant decrease. */
  private static final int STAGNATION_EVALUATIONS = 25;

  private final Evaluator f;
  private final Bounds bounds;
  private final double[][] h;
  private final StagnationDetector stagnation;
  private final double initialValue;

  /** The iterate, which may be higher than the best point because steps cross kinks. */
  private Point current;

  private Point best;
  private double[] g;
  private double stepLength = 1;

  /**
   * Starts from an evaluated point, with first steps of about the given length in each variable.
   */
  public ShorRAlgorithm(Evaluator f, Point start, double[] lengths) {
    this.f = f;
    bounds = BoundedSteps.bounds(f);
    h = new double[lengths.length][lengths.length];
    IntStream.range(0, lengths.length).forEach(j -> h[j][j] = lengths[j] * lengths[j]);
    current = start;
    initialValue = start.value();
    best = start;
    stagnation = new StagnationDetector(f, STAGNATION_EVALUATIONS, start.value());
    g = forwardGradient();
  }

  @Override
  public Point best() {
    return best;
  }

  @Override
  public boolean step() {
    Point previousBest = best;
    while (best == previousBest) {
      if (stagnation.hasStagnated(
              best.value(),
              MIN_RELATIVE_DECREASE * Math.min(Math.abs(best.value()), initialValue - best.value()))
          || !lineSearch()) {
        return best != previousBest;
      }
      double[] next = forwardGradient();
      double[] y = Vectors.difference(next, g);
      double[] hy = Vectors.times(h, y);
      double yhy = Vectors.dot(y, hy);
      if (yhy > 0) {
        Vectors.addOuter(-(1 - 1 / (DILATION * DILATION)) / yhy, hy, h);
      }
      g = next;
    }
    return true;
  }

  /**
   * Steps along −Hg until the slope of f changes. Returns false if the direction is not finite, a
   * bound blocks the first step, or the steps become too short.
   */
  private boolean lineSearch() {
    double[] d = Vectors.times(h, g);
    double slope = Math.sqrt(Vectors.dot(g, d));
    Vectors.scale(-1 / slope, d, d);
    for (int steps = 0;
        Vectors.isFinite(d)
            && stepLength * VariableScaling.length(f, current.x(), d) > MIN_STEP; ) {
      double[] x = BoundedSteps.projectedStep(bounds, current.x(), stepLength, d);
      if (Arrays.equals(x, current.x())) {
        return steps > 0;
      }
      Point next = BoundedSteps.evaluate(f, x);
      double change = next.value() - current.value();
      if (!(change < MAX_INCREASE_RATIO * stepLength * slope)
          && (steps == 0 || !Double.isFinite(change))) {
        stepLength *= BACKTRACKING_FACTOR;
        continue;
      }
      current = next;
      best = next.value() < best.value() ? next : best;
      steps++;
      if (change >= -MIN_DECREASE_RATIO * stepLength * slope) {
        stepLength *= steps == 1 ? STEP_SHRINKAGE : 1;
        return true;
      }
      stepLength *= steps > 1 ? STEP_GROWTH : 1;
    }
    return false;
  }

  /**
   * Returns the gradient at the iterate by one-sided differences. A component is set to 0 if it is
   * not finite, or if descent along it would leave the bounds.
   */
  private double[] forwardGradient() {
    double[] x = current.x();
    int[] free = IntStream.range(0, x.length).filter(j -> h[j][j] > 0).toArray();
    double[][] points = new double[free.length][];
    for (int k = 0; k < free.length; k++) {
      int j = free[k];
      double step = DIFFERENCE_STEP * VariableScaling.of(f, x, j);
      points[k] = x.clone();
      points[k][j] = bounds.clamp(j, x[j] + (x[j] + step <= bounds.upper(j) ? step : -step));
    }
    double[] values = f.values(points);
    double[] gradient = new double[x.length];
    for (int k = 0; k < free.length; k++) {
      int j = free[k];
      double slope = (values[k] - current.value()) / (points[k][j] - x[j]);
      gradient[j] =
          !Double.isFinite(slope) || x[j] == (slope > 0 ? bounds.lower(j) : bounds.upper(j))
              ? 0
              : slope;
    }
    return gradient;
  }
}
