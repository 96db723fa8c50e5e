package io.optim.core.internal.convergence;

import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.linear.Vectors;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** What the judge remembers of the steps that led to a point. */
final class StepHistory {
  /** Within this part of the variables' sizes, a step shows the curvature at its end. */
  private static final double MAX_REUSABLE_STEP = 1e-2;

  /** The end of a run that is judged by its pace: this part of its steps, and at least so many. */
  private static final double WINDOW_FRACTION = 0.2;

  private static final int MIN_WINDOW = 15;

  /** From this many variables on, steps converge linearly, and each digit costs like the first. */
  private static final int MIN_LARGE_DIMENSION = 1000;

  /** Enough for a well-conditioned problem to reach every digit first. */
  private static final int MIN_LARGE_SCALE_WINDOW = 20;

  /** What is to come may be this part of a slight gain: a slow tail outlasts a geometric one. */
  private static final double MAX_REMAINING_FRACTION = 0.25;

  /** Gains that shrink no faster than this, or are only noise, are taken to shrink so. */
  private static final double MAX_CONVERGENCE_RATE = 0.8;

  /** A travelling x is this many times its start, and half as large again as midway in the run. */
  private static final double MIN_TOTAL_GROWTH = 1e3;

  private static final double MIN_SECOND_HALF_GROWTH = 1.5;

  /** It has also grown in the last fifth of the run, which a variable that arrived late has not. */
  private static final double MIN_RECENT_GROWTH = 1.05;

  private static final int RECENT_STEPS_DIVISOR = 5;

  /** Meanwhile f has gained no more than this part of its fall. */
  private static final double MAX_SECOND_HALF_DECREASE = 1e-4;

  private static final int DIMENSION_SLACK = 2;

  /**
   * The number of recent steps that are kept for each variable. It exceeds 1 because steps that
   * nearly repeat a direction are of no use to {@link KrylovModel}.
   */
  private static final int PAIRS_PER_VARIABLE = 2;

  private final Evaluator f;
  private final double firstValue;
  private final Deque<CurvaturePair> recent = new ArrayDeque<>(0);
  private final ExploredSubspace explored;
  private double[] values = {};
  private double[] growths = {};
  private int steps;
  private boolean largeScale;

  StepHistory(Evaluator f, double firstValue) {
    this.f = f;
    this.firstValue = firstValue;
    explored = new ExploredSubspace(f);
  }

  /** A named method has no model to offer, and is never hurried. */
  void record(Point from, Point to, boolean hasApproximation) {
    int n = f.dimension();
    largeScale |= hasApproximation && n >= MIN_LARGE_DIMENSION;
    values = steps < values.length ? values : Arrays.copyOf(values, 2 * steps + MIN_WINDOW);
    growths = growths.length == values.length ? growths : Arrays.copyOf(growths, values.length);
    growths[steps] = n <= DenseModel.MAX_VARIABLES ? growth(to.x()) : 0;
    values[steps++] = to.value();
    if (n > DenseModel.MAX_VARIABLES || !hasApproximation || f.hasHessian()) {
      return;
    }
    explored.record(from, to);
    if (!f.hasGradient() || !VariableScaling.areClose(f, to.x(), from.x(), MAX_REUSABLE_STEP)) {
      recent.clear();
    } else {
      double[] s = new double[n];
      double[] y = new double[n];
      Vectors.addScaled(to.x(), -1, from.x(), s);
      Vectors.addScaled(to.gradient(), -1, from.gradient(), y);
      recent.addFirst(CurvaturePair.of(s, y));
      if (recent.size() > PAIRS_PER_VARIABLE * n) {
        recent.removeLast();
      }
    }
  }

  /** Whether the run has left some of so many directions untried, and not for want of steps. */
  boolean isConfinedToSubspace(int directions) {
    int tried = explored.dimension();
    return tried < directions
        && (directions - tried <= DIMENSION_SLACK || steps - tried > DIMENSION_SLACK);
  }

  /** The last short steps, the newest first. */
  List<CurvaturePair> recent() {
    return List.copyOf(recent);
  }

  /** Whether the run has lately gained no more than {@link #progressTolerance}. */
  boolean hasSlowed() {
    int window =
        Math.max(largeScale ? MIN_LARGE_SCALE_WINDOW : MIN_WINDOW, (int) (WINDOW_FRACTION * steps));
    if (steps <= window) {
      return false;
    }
    double tolerance = progressTolerance(values[steps - 1]);
    return Math.abs(values[steps - 1 - window] - values[steps - 1]) <= tolerance
        && (!largeScale || remainingReduction(window) <= MAX_REMAINING_FRACTION * tolerance);
  }

  /**
   * The rest of the geometric series that begins with the gains of the two halves of these steps.
   */
  private double remainingReduction(int window) {
    double first = Math.abs(values[steps - 1 - window] - values[steps - 1 - window / 2]);
    double second = Math.abs(values[steps - 1 - window / 2] - values[steps - 1]);
    double ratio = second < MAX_CONVERGENCE_RATE * first ? second / first : MAX_CONVERGENCE_RATE;
    return second * ratio / (1 - ratio);
  }

  /**
   * Whether x is on its way out along a valley: far beyond its start, and still growing while f has
   * stopped falling. If the valley is curved, every straight line leads uphill, and only this
   * tells.
   */
  boolean isDiverging() {
    if (steps < MIN_WINDOW) {
      return false;
    }
    int middle = steps / 2 - 1;
    double value = values[steps - 1];
    return growths[steps - 1] > Math.max(MIN_TOTAL_GROWTH, MIN_SECOND_HALF_GROWTH * growths[middle])
        && growths[steps - 1]
            > MIN_RECENT_GROWTH * growths[steps - 1 - steps / RECENT_STEPS_DIVISOR]
        && values[middle] - value
            <= MAX_SECOND_HALF_DECREASE * Tolerances.referenceDecrease(value, firstValue - value);
  }

  private double growth(double[] x) {
    double greatest = 0;
    for (int i = 0; i < x.length; i++) {
      greatest =
          Math.max(
              greatest, Math.abs(x[i]) / Vectors.magnitude(f.start(i), Math.max(1, f.scale(i))));
    }
    return greatest;
  }

  double progressTolerance(double value) {
    return largeScale
        ? Tolerances.largeScaleProgressTolerance(value, firstValue - value)
        : Tolerances.progressTolerance(value, firstValue - value);
  }

  /** Whether the run has so many variables that it ends on its pace even at a regular minimum. */
  boolean isLargeScale() {
    return largeScale;
  }
}
