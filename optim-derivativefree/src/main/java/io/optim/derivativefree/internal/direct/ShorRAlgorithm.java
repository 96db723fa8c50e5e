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
 * Shor's r-algorithm, on differenced slopes. It steps along −Hg just past each crease, and shrinks
 * H along the jump y in the slope: H+ = H − (1 − 1/α²) Hyy'H / y'Hy. So the steps come to run along
 * the creases.
 */
public final class ShorRAlgorithm implements LocalSearch {
  private static final double DILATION = 2.5;

  /** A difference must seldom straddle a crease, and so is shorter than accuracy would have it. */
  private static final double DIFFERENCE_STEP = 1e-9;

  /** A stride is past a crease once it wins less than this part of its slope. */
  private static final double MIN_DECREASE_RATIO = 0.5;

  /** A first stride that loses so many times its slope is taken back, and cut. */
  private static final double MAX_INCREASE_RATIO = 2;

  private static final double BACKTRACKING_FACTOR = 0.4;

  /** Strides lengthen while they go straight, and shorten if the first does not. */
  private static final double STEP_GROWTH = 1.5;

  private static final double STEP_SHRINKAGE = 0.85;

  private static final double MIN_STEP = 1e-11;

  /** A gain counts from this part of f, or of what the search has won. */
  private static final double MIN_RELATIVE_DECREASE = 1e-4;

  private static final int STAGNATION_EVALUATIONS = 25;

  private final Evaluator f;
  private final Bounds bounds;
  private final double[][] h;
  private final StagnationDetector stagnation;
  private final double initialValue;
  private Point current;
  private Point best;
  private double[] g;
  private double stepLength = 1;

  /** With first strides of about these lengths. */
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

  /** Strides along −Hg until f bends. Returns whether there was a way to go. */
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

  /** Forward differences. One that presses against a bound, or is not finite, counts as 0. */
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
