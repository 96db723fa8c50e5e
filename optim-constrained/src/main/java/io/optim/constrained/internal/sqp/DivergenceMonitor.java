package io.optim.constrained.internal.sqp;

import io.optim.constrained.internal.nlp.Growth;
import io.optim.constrained.internal.nlp.NlpPoint;
import io.optim.constrained.internal.nlp.OriginalNlp;
import io.optim.constrained.internal.nlp.ProblemScaling;
import io.optim.core.Point;
import io.optim.core.Status;
import io.optim.core.Verdict;
import io.optim.core.internal.linear.Vectors;
import java.util.Optional;

/**
 * Watches for iterates that leave for infinity while f falls. Along a curve they may grow until the
 * run can end on that alone. Along a straight valley rounding stalls them much sooner, so the
 * monitor finds the valley's direction by {@link BoxContinuation} and tries a {@link RaySearch}.
 * The growth of x is ‖D⁻¹x‖∞ for the sizes D at an earlier iterate.
 */
final class DivergenceMonitor {
  /** A ray is sought whenever x has grown by this factor, which few bounded problems ever ask. */
  private static final double GROWTH_BETWEEN_SEARCHES = 1e3;

  /** The most searches. The boxes of a later one would be so far out that rounding spoils them. */
  private static final int MAX_SEARCHES = 3;

  /** No ray is sought if the constraints let less than this fraction of the path go on for ever. */
  private static final double MIN_OPEN_SHARE = 0.01;

  /** Convergence is doubted only beyond this growth, where half the digits of a size are lost. */
  private static final double MIN_NARROW_GROWTH = 1e8;

  /** The problem counts as unbounded only at a point whose scaled violation is below this. */
  private static final double NEARLY_FEASIBLE = 0.1;

  /**
   * The problem counts as unbounded only if f has fallen by this multiple of the sum of |f| and the
   * scaled norm of its gradient at the start.
   */
  private static final double UNBOUNDED_DECREASE = 10;

  private final OriginalNlp nlp;
  private final double unboundedValue;
  private final ProblemScaling initialScaling;

  /** The smallest iterate since the last search. The start may be far from the valley. */
  private NlpPoint base;

  private ProblemScaling baseScaling;

  /** The smallest iterate of all, and the sizes of the variables there. */
  private NlpPoint smallest;

  private double[] smallestSizes;

  private int searches;

  DivergenceMonitor(OriginalNlp nlp, NlpPoint start, ProblemScaling initialScaling) {
    this.nlp = nlp;
    unboundedValue =
        start.value()
            - UNBOUNDED_DECREASE
                * (Math.abs(start.value()) + initialScaling.gradientNorm(start.gradient()));
    this.initialScaling = initialScaling;
    base = start;
    baseScaling = initialScaling;
    smallest = start;
    smallestSizes = initialScaling.variables();
  }

  /** Records an iterate, and returns why the run must end, if it must. It may cost many calls. */
  Optional<Verdict> check(NlpPoint at, ProblemScaling scaling) {
    double growth = initialScaling.stepLength(at.x());
    if (growth > Growth.DIVERGENT
        && at.value() < unboundedValue
        && scaling.violationNorm(nlp.constraintBounds().violations(at.constraints()))
            < NEARLY_FEASIBLE) {
      return Optional.of(unbounded(at.x()));
    }
    // At the square of the limit the run ends whatever f does.
    if (growth > Growth.DIVERGENT * Growth.DIVERGENT) {
      return Optional.of(Growth.optimumAtInfinity(growth));
    }
    boolean due =
        searches < MAX_SEARCHES
            && baseScaling.stepLength(at.x()) > GROWTH_BETWEEN_SEARCHES
            && at.value() < base.value();
    Optional<Point> end =
        due && isOpen(at, scaling)
            ? BoxContinuation.ray(nlp, base, baseScaling.variables())
                .flatMap(
                    ray ->
                        new RaySearch(nlp, ray.last(), smallestSizes).findUnbounded(ray.earlier()))
            : Optional.empty();
    if (due || growth < initialScaling.stepLength(base.x())) {
      base = at;
      baseScaling = scaling;
    }
    if (growth < initialScaling.stepLength(smallest.x())) {
      smallest = at;
      smallestSizes = scaling.variables();
    }

    searches += due ? 1 : 0;
    return end.map(point -> unbounded(point.x()));
  }

  /**
   * Withdraws a claim of convergence that is made far out in a valley that is too narrow to follow.
   * The optimality check finds no lower point there, whether or not the floor goes on falling.
   */
  Verdict review(Verdict verdict, NlpPoint at) {
    return verdict.status() == Status.CONVERGED
            && at.value() < smallest.value()
            && growth(at) > MIN_NARROW_GROWTH
            && new RaySearch(nlp, smallest, smallestSizes).isUnresolved(at)
        ? Growth.optimumAtInfinity(growth(at))
        : verdict;
  }

  private double growth(NlpPoint at) {
    return Vectors.maxAbs(Vectors.quotient(at.x(), smallestSizes));
  }

  /** Returns whether the bounds and the linearised constraints let much of the path go on. */
  private boolean isOpen(NlpPoint at, ProblemScaling scaling) {
    double[] path = Vectors.difference(at.x(), base.x());
    return QpSubproblem.nearestRecessionDirection(nlp, at, scaling, path)
        .filter(d -> scaling.stepLength(d) < MIN_OPEN_SHARE * scaling.stepLength(path))
        .isEmpty();
  }

  private Verdict unbounded(double[] x) {
    return Growth.unbounded(initialScaling.stepLength(x));
  }
}
