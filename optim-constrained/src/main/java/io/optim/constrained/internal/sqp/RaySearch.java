package io.optim.constrained.internal.sqp;

import io.optim.constrained.internal.nlp.BoxBounds;
import io.optim.constrained.internal.nlp.Growth;
import io.optim.constrained.internal.nlp.NlpPoint;
import io.optim.constrained.internal.nlp.OriginalNlp;
import io.optim.constrained.internal.nlp.ProblemScaling;
import io.optim.core.Point;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Follows the ray x + t d that leads from an earlier point through x, for t = 10, 100, and so on,
 * while the constraints hold and each step lowers f by as much as the one before.
 *
 * <p>The problem is unbounded if that lasts to the end of the search. It also counts as unbounded
 * if it lasts until x is huge and the valley of f is too narrow for doubles to follow, since no
 * minimum could be located beyond that.
 *
 * @param nlp the user's problem
 * @param from the point x
 * @param sizes the sizes of the variables before they grew
 */
@SuppressWarnings("ArrayRecordComponent") // The array is shared and never compared.
record RaySearch(OriginalNlp nlp, NlpPoint from, double[] sizes) {
  /** The factor by which t grows at each trial. */
  private static final double EXPANSION = 10;

  /** The least ratio of successive decreases. It is 1 for −ln x, and less for a bounded f. */
  private static final double MIN_DECREASE_RATIO = 0.99;

  /** A variable diverges if it has grown by this factor along the path. */
  private static final double MIN_GROWTH = 2;

  /** The path leads along the constraints if they alter its direction by less than this. */
  private static final double MAX_DEFLECTION = 0.01;

  /**
   * The relative error that is allowed in d. A valley of this relative width has a condition number
   * of 1e14, which leaves two digits of its least curvature.
   */
  private static final double DIRECTION_ERROR = 1e-7;

  /** A variable is huge at this multiple of its size, where three digits of that size are left. */
  private static final double HUGE = 1e13;

  /**
   * Returns the furthest point at which f was still falling, if the problem is unbounded. The ray
   * leads away from an earlier point, first only in the variables that diverge, and then in all.
   */
  Optional<Point> findUnbounded(double[] earlier) {
    double[] x = from.x();
    double[] path = Vectors.difference(x, earlier);
    double[] diverging = new double[x.length];
    Arrays.setAll(diverging, j -> Math.abs(x[j]) > MIN_GROWTH * Math.abs(earlier[j]) ? path[j] : 0);
    return along(diverging)
        .or(() -> Arrays.equals(diverging, path) ? Optional.empty() : along(path));
  }

  /** Follows d, unless a bound or a linearised constraint blocks it at any distance. */
  private Optional<Point> along(double[] d) {
    ProblemScaling scaling = ProblemScaling.at(nlp, from, sizes);
    return QpSubproblem.nearestRecessionDirection(nlp, from, scaling, d)
        .filter(
            open ->
                scaling.stepLength(Vectors.difference(open, d))
                    < MAX_DEFLECTION * scaling.stepLength(d))
        .flatMap(open -> follow(d));
  }

  private Optional<Point> follow(double[] d) {
    Point last = from.point();
    double decrease = 0;
    for (double t = EXPANSION; growth(last) < Growth.DIVERGENT; t *= EXPANSION) {
      Point trial = evaluate(nlp.variableBounds().projectedStep(from.x(), t, d));
      if (!(last.value() - trial.value() > MIN_DECREASE_RATIO * decrease)
          || !meetsConstraints(trial)) {
        return Optional.of(last)
            .filter(end -> end.value() < from.value() && growth(end) > HUGE && isNarrow(end));
      }
      decrease = last.value() - trial.value();
      last = trial;
    }
    return Optional.of(last);
  }

  /**
   * Returns whether a point of the ray is in a valley that doubles cannot resolve. That holds if
   * the valley of f is narrow, or if x is huge and a constraint is far from linear over the error
   * in d.
   */
  boolean isUnresolved(NlpPoint at) {
    return isNarrow(at.point()) || (growth(at.point()) > HUGE && hasNarrowConstraint(at));
  }

  private boolean hasNarrowConstraint(NlpPoint at) {
    Point beside = beside(at.point());
    double[] linear = at.jacobian().times(Vectors.difference(beside.x(), at.x()));
    double[] actual = Vectors.difference(beside.constraints(), at.constraints());
    double[] scales = ProblemScaling.at(nlp, at, sizes).constraints();
    return IntStream.range(0, scales.length)
        .anyMatch(i -> Math.abs(actual[i] - linear[i]) > DIRECTION_ERROR * scales[i]);
  }

  /** Returns whether every violation is less than the error in d could cause. */
  private boolean meetsConstraints(Point trial) {
    if (trial.feasible() || !Vectors.isFinite(trial.constraints())) {
      return trial.feasible();
    }
    BoxBounds limits = nlp.constraintBounds();
    double[] violations = limits.violations(trial.constraints());
    double[] errors = Vectors.difference(beside(trial).constraints(), trial.constraints());
    return IntStream.range(0, limits.size())
        .allMatch(i -> Math.abs(violations[i]) <= Math.abs(errors[i]));
  }

  private double growth(Point at) {
    return Vectors.maxAbs(Vectors.quotient(at.x(), sizes));
  }

  /** Returns whether the error in d could undo the whole decrease along the ray. */
  private boolean isNarrow(Point at) {
    return beside(at).value() >= from.value();
  }

  /** Evaluates a point whose diverging variables differ from the given ones by the error in d. */
  private Point beside(Point at) {
    double[] error = new double[from.x().length];
    Arrays.setAll(error, j -> (at.x()[j] - from.x()[j]) * Vectors.irregular(j));
    return evaluate(nlp.variableBounds().projectedStep(at.x(), DIRECTION_ERROR, error));
  }

  private Point evaluate(double[] x) {
    return nlp.evaluator().points(x).get(0);
  }
}
