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
  private static final double NEARBY = 1e-2;

  /** The end of a run that is judged by its pace: this part of its steps, and at least so many. */
  private static final double LAST_PART = 0.2;

  private static final int LEAST_LAST_STEPS = 15;

  /** From this many variables on, steps converge linearly, and each digit costs like the first. */
  private static final int MANY = 1000;

  /** Enough for a well-conditioned problem to reach every digit first. */
  private static final int LEAST_LAST_STEPS_OF_MANY = 20;

  /** What is to come may be this part of a slight gain: a slow tail outlasts a geometric one. */
  private static final double PART_TO_COME = 0.25;

  /** Gains that shrink no faster than this, or are only noise, are taken to shrink so. */
  private static final double SLOWEST_RATIO = 0.8;

  /** A travelling x is this many times its start, and half as large again as midway in the run. */
  private static final double FAR = 1e3;

  private static final double STILL_GROWING = 1.5;

  /** It has also grown in the last fifth of the run, which a variable that arrived late has not. */
  private static final double LATELY_GROWING = 1.05;

  private static final int LATELY = 5;

  /** Meanwhile f has gained no more than this part of its fall. */
  private static final double LEVELLED = 1e-4;

  private static final int FEW_DIRECTIONS = 2;

  /**
   * The number of recent steps that are kept for each variable. It exceeds 1 because steps that
   * nearly repeat a direction are of no use to {@link KrylovModel}.
   */
  private static final int PAIRS_PER_VARIABLE = 2;

  private final Evaluator f;
  private final double firstValue;
  private final Deque<CurvaturePair> recent = new ArrayDeque<>(0);
  private final Span explored;
  private double[] values = {};
  private double[] growths = {};
  private int steps;
  private boolean hurried;

  StepHistory(Evaluator f, double firstValue) {
    this.f = f;
    this.firstValue = firstValue;
    explored = new Span(f);
  }

  /** A named method has no model to offer, and is never hurried. */
  void record(Point from, Point to, boolean hasBelief) {
    int n = f.dimension();
    hurried |= hasBelief && n >= MANY;
    values = steps < values.length ? values : Arrays.copyOf(values, 2 * steps + LEAST_LAST_STEPS);
    growths = growths.length == values.length ? growths : Arrays.copyOf(growths, values.length);
    growths[steps] = n <= DenseModel.MOST_VARIABLES ? growth(to.x()) : 0;
    values[steps++] = to.value();
    if (n > DenseModel.MOST_VARIABLES || !hasBelief || f.hasHessian()) {
      return;
    }
    explored.record(from, to);
    if (!f.hasGradient() || !VariableScaling.areClose(f, to.x(), from.x(), NEARBY)) {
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
  boolean isConfined(int directions) {
    int tried = explored.dimension();
    return tried < directions
        && (directions - tried <= FEW_DIRECTIONS || steps - tried > FEW_DIRECTIONS);
  }

  /** The last short steps, the newest first. */
  List<CurvaturePair> recent() {
    return List.copyOf(recent);
  }

  /** Whether the run has lately gained no more than {@link #slightGain}. */
  boolean hasSlowed() {
    int last =
        Math.max(hurried ? LEAST_LAST_STEPS_OF_MANY : LEAST_LAST_STEPS, (int) (LAST_PART * steps));
    if (steps <= last) {
      return false;
    }
    double slight = slightGain(values[steps - 1]);
    return Math.abs(values[steps - 1 - last] - values[steps - 1]) <= slight
        && (!hurried || gainToCome(last) <= PART_TO_COME * slight);
  }

  /**
   * The rest of the geometric series that begins with the gains of the two halves of these steps.
   */
  private double gainToCome(int last) {
    double first = Math.abs(values[steps - 1 - last] - values[steps - 1 - last / 2]);
    double second = Math.abs(values[steps - 1 - last / 2] - values[steps - 1]);
    double ratio = second < SLOWEST_RATIO * first ? second / first : SLOWEST_RATIO;
    return second * ratio / (1 - ratio);
  }

  /**
   * Whether x is on its way out along a valley: far beyond its start, and still growing while f has
   * stopped falling. If the valley is curved, every straight line leads uphill, and only this
   * tells.
   */
  boolean isTravelling() {
    if (steps < LEAST_LAST_STEPS) {
      return false;
    }
    int middle = steps / 2 - 1;
    double value = values[steps - 1];
    return growths[steps - 1] > Math.max(FAR, STILL_GROWING * growths[middle])
        && growths[steps - 1] > LATELY_GROWING * growths[steps - 1 - steps / LATELY]
        && values[middle] - value <= LEVELLED * Tolerances.counted(value, firstValue - value);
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

  double slightGain(double value) {
    return hurried
        ? Tolerances.slightGainOfMany(value, firstValue - value)
        : Tolerances.slightGain(value, firstValue - value);
  }

  /** Whether the run has so many variables that it ends on its pace even at a regular minimum. */
  boolean isHurried() {
    return hurried;
  }
}
