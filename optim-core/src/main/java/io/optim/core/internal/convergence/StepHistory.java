package io.optim.core.internal.convergence;

import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.traits.FunctionTraits;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * What the optimality check remembers of a run's steps: the values of f, the growth of x, the last
 * short steps, and the subspace that has been explored.
 */
final class StepHistory {
  /** The longest relative step whose change in the gradient still shows the Hessian at its end. */
  private static final double MAX_REUSABLE_STEP = 1e-2;

  /**
   * Progress is measured over a window of the latest steps. The window is this fraction of the run,
   * so that a slow run is watched for longer.
   */
  private static final double WINDOW_FRACTION = 0.2;

  /** The fewest steps in the window, so that a few poor steps do not end a run. */
  private static final int MIN_WINDOW = 15;

  /**
   * The dimension from which a run is large-scale. Convergence is then linear, so each further
   * digit costs as much as the first, and a looser tolerance on progress applies.
   */
  private static final int MIN_LARGE_DIMENSION = 1000;

  /**
   * The fewest steps in the window of a large-scale run. It is enough for a well-conditioned
   * problem to reach full accuracy first.
   */
  private static final int MIN_LARGE_SCALE_WINDOW = 20;

  /**
   * The extrapolated reduction must be below this fraction of the tolerance on progress. The margin
   * allows for a tail that decays more slowly than a geometric series.
   */
  private static final double MAX_REMAINING_FRACTION = 0.25;

  /**
   * The largest ratio of successive reductions in that series. It keeps the sum finite when the
   * reductions do not shrink, or are only noise.
   */
  private static final double MAX_CONVERGENCE_RATE = 0.8;

  /**
   * Diverging iterates have grown to at least this multiple of the start, or of 1 if that is more.
   */
  private static final double MIN_TOTAL_GROWTH = 1e3;

  /** Diverging iterates have grown by this factor in the second half of the run. */
  private static final double MIN_SECOND_HALF_GROWTH = 1.5;

  /**
   * Diverging iterates have also grown by this factor in the most recent steps, unlike a variable
   * that has reached a distant minimum late in the run.
   */
  private static final double MIN_RECENT_GROWTH = 1.05;

  /** The most recent steps, for that test, are the last fifth of the run. */
  private static final int RECENT_STEPS_DIVISOR = 5;

  /**
   * While the iterates diverge, the second half of the run contributes at most this fraction of the
   * total decrease.
   */
  private static final double MAX_SECOND_HALF_DECREASE = 1e-4;

  /**
   * The number of unexplored dimensions, or of steps that added no dimension, that counts as few in
   * {@link #isConfinedToSubspace}.
   */
  private static final int DIMENSION_SLACK = 2;

  /**
   * The number of recent steps that are kept for each variable. It exceeds 1 because steps that
   * nearly repeat a direction are of no use to {@link KrylovModel}.
   */
  private static final int PAIRS_PER_VARIABLE = 2;

  /**
   * Among many variables, the growth of x is measured once in this many steps, since it costs a
   * pass over x. The most recent steps of the shortest run that is tested still include a
   * measurement.
   */
  private static final int GROWTH_INTERVAL = MIN_WINDOW / RECENT_STEPS_DIVISOR;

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

  /**
   * Records a step. A method without an inverse Hessian approximation, such as a named textbook
   * method, is never treated as large-scale, and its steps are not kept for reuse.
   */
  void record(Point from, Point to, boolean hasApproximation) {
    int n = f.dimension();
    largeScale |= hasApproximation && n >= MIN_LARGE_DIMENSION && !needsExactZeros();
    values = steps < values.length ? values : Arrays.copyOf(values, 2 * steps + MIN_WINDOW);
    growths = growths.length == values.length ? growths : Arrays.copyOf(growths, values.length);
    growths[steps] =
        n <= DenseModel.MAX_VARIABLES || steps % GROWTH_INTERVAL == 0
            ? growth(to.x())
            : growths[steps - 1];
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

  /**
   * Returns whether the run has left some of the given number of dimensions unexplored, for another
   * reason than that it has taken too few steps.
   */
  boolean isConfinedToSubspace(int directions) {
    int tried = explored.dimension();
    return tried < directions
        && (directions - tried <= DIMENSION_SLACK || steps - tried > DIMENSION_SLACK);
  }

  /** Returns the curvature pairs of the last short steps, the newest first. */
  List<CurvaturePair> recent() {
    return List.copyOf(recent);
  }

  /**
   * Returns whether f has changed by at most {@link #progressTolerance} over the window. In a
   * large-scale run, the extrapolated reduction must be small too.
   */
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
   * Returns the sum of the rest of the geometric series whose first two terms are the reductions in
   * the two halves of the window.
   */
  private double remainingReduction(int window) {
    double first = Math.abs(values[steps - 1 - window] - values[steps - 1 - window / 2]);
    double second = Math.abs(values[steps - 1 - window / 2] - values[steps - 1]);
    double ratio = second < MAX_CONVERGENCE_RATE * first ? second / first : MAX_CONVERGENCE_RATE;
    return second * ratio / (1 - ratio);
  }

  /**
   * Returns whether x is far beyond its start and still growing, while f has stopped decreasing. In
   * a curved valley every straight line leads uphill, so only this test can tell that the valley
   * has no end.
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

  /** Returns the largest |x_i| / max(1, scale_i, |start_i|). */
  private double growth(double[] x) {
    double greatest = 0;
    for (int i = 0; i < x.length; i++) {
      greatest =
          Math.max(
              greatest, Math.abs(x[i]) / Vectors.magnitude(f.start(i), Math.max(1, f.scale(i))));
    }
    return greatest;
  }

  /** Returns the largest reduction over the window at which the run counts as having slowed. */
  double progressTolerance(double value) {
    if (largeScale) {
      return Tolerances.largeScaleProgressTolerance(value, firstValue - value);
    }
    // Without the whole Hessian, a singular minimum of zero is approached only sublinearly, so the
    // reduction may never become small beside f itself.
    return f.dimension() > DenseModel.MAX_VARIABLES
        ? Tolerances.negligibleReduction(value, firstValue - value)
        : Tolerances.progressTolerance(value, firstValue - value);
  }

  /**
   * Returns whether the run has so many variables that slow progress may end it even at a regular
   * minimum.
   */
  boolean isLargeScale() {
    return largeScale;
  }

  /** The criterion for large problems leaves x four digits, too few to tell which entries are 0. */
  private boolean needsExactZeros() {
    return Internals.of(f).context().capabilities().traits().origin()
        == FunctionTraits.Origin.L1_SPLITTING;
  }
}
