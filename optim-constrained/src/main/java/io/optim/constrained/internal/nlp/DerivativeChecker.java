package io.optim.constrained.internal.nlp;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.core.Cause;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.Status;
import io.optim.core.Verdict;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.verdict.Verdicts;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Compares the derivatives that the user gave with finite differences, once a run falters. */
public final class DerivativeChecker {
  /**
   * The error that a partial derivative may have, as a fraction of how much its function changes
   * when all variables change by their sizes.
   */
  private static final double RELATIVE_TOLERANCE = 1e-3;

  /** The step of the differences, as a fraction of the variable's size. */
  private static final double RELATIVE_STEP = 1e-5;

  /** Each variable costs two calls, so a longer gradient is sampled at this many even intervals. */
  private static final int MAX_CHECKED_VARIABLES = 40;

  /** The error that rounding may cause in a function's value, in units in the last place. */
  private static final int ROUNDING_ULPS = 4;

  /** A discrepancy is real only if halving the step changes it by less than this fraction. */
  private static final double MAX_STEP_DEPENDENCE = 0.1;

  private DerivativeChecker() {}

  /**
   * Returns a verdict that names a wrong derivative, if the run made no progress and one is found
   * at the point. Otherwise returns the given verdict.
   */
  public static Verdict diagnose(OriginalNlp nlp, Point at, Verdict verdict) {
    return verdict.status() == Status.NO_PROGRESS ? findError(nlp, at).orElse(verdict) : verdict;
  }

  /** Returns a verdict that names a wrong derivative, if one is found at the point. */
  public static Optional<Verdict> findError(OriginalNlp nlp, Point at) {
    Evaluator f = nlp.evaluator();
    // The functions to check are numbered from first to end − 1, with −1 for the objective.
    int first = f.hasGradient() && !f.hasExactGradient() ? -1 : 0;
    int end = f.hasJacobian() && !f.hasHessians() ? nlp.constraintBounds().size() : 0;
    if (first == end || !OriginalNlp.wrap(at).hasFiniteDerivatives()) {
      return Optional.empty();
    }
    double[] sizes =
        IntStream.range(0, f.dimension()).mapToDouble(j -> nlp.magnitude(at.x(), j)).toArray();
    for (int j :
        IntStream.range(0, MAX_CHECKED_VARIABLES)
            .map(k -> (int) ((long) k * (sizes.length - 1) / (MAX_CHECKED_VARIABLES - 1)))
            .distinct()
            .toArray()) {
      List<Point> stencil = stencil(nlp, at.x(), j, RELATIVE_STEP * sizes[j]);
      for (int i = first; i < end && !stencil.isEmpty(); i++) {
        double[] given = i < 0 ? at.gradient() : Internals.of(at).jacobian().row(i);
        double firstSlope = slope(at, stencil.get(0), i, j);
        double secondSlope = slope(at, stencil.get(1), i, j);
        double rounding = ROUNDING_ULPS * Math.ulp(value(at, i)) / (RELATIVE_STEP * sizes[j]);
        boolean isNarrowPeak =
            firstSlope * secondSlope < 0
                && Math.abs(firstSlope) * RELATIVE_STEP * sizes[j] > Math.abs(value(at, i)) / 2;
        // A kink or noise would make the two slopes disagree with each other just as much.
        if (!isNarrowPeak
            && Math.abs((firstSlope + secondSlope) / 2 - given[j])
                > 2 * Math.abs(firstSlope - secondSlope)
                    + rounding
                    + RELATIVE_TOLERANCE * Vectors.absoluteDot(given, sizes) / sizes[j]
            && isConfirmed(nlp, at, i, j, (firstSlope + secondSlope) / 2, given[j])) {
          return Optional.of(wrongGradient(f, i, j, given[j], (firstSlope + secondSlope) / 2));
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Returns whether half the step gives nearly the same slope. Where the whole gradient vanishes,
   * as that of x³ does at zero, the differences show only their own error, which falls as h².
   */
  private static boolean isConfirmed(
      OriginalNlp nlp, Point at, int constraint, int j, double differenced, double given) {
    double halved =
        stencil(nlp, at.x(), j, RELATIVE_STEP * nlp.magnitude(at.x(), j) / 2).stream()
            .mapToDouble(probe -> slope(at, probe, constraint, j))
            .average()
            .orElse(differenced);
    return Math.abs(halved - differenced) < MAX_STEP_DEPENDENCE * Math.abs(differenced - given);
  }

  /**
   * Evaluates two points that differ from x in variable j: one on each side or, next to a bound,
   * both on the other side. Returns no points if the bounds are too close for that.
   */
  private static List<Point> stencil(OriginalNlp nlp, double[] x, int j, double h) {
    double[][] points =
        DoubleStream.of(h, -h, 2 * h, -2 * h)
            .map(step -> x[j] + step)
            .filter(moved -> nlp.variableBounds().clamp(j, moved) == moved)
            .limit(2)
            .mapToObj(
                moved -> {
                  double[] point = x.clone();
                  point[j] = moved;
                  return point;
                })
            .toArray(double[][]::new);
    return points.length < 2 ? List.of() : nlp.evaluator().points(points);
  }

  private static double slope(Point at, Point probe, int constraint, int j) {
    return (value(probe, constraint) - value(at, constraint)) / (probe.x()[j] - at.x()[j]);
  }

  /** Returns the value of a constraint, or of the objective for the index −1. */
  private static double value(Point at, int constraint) {
    return constraint < 0 ? at.value() : at.constraints()[constraint];
  }

  private static Verdict wrongGradient(
      Evaluator f, int constraint, int j, double given, double differenced) {
    double sign = constraint < 0 && f.maximizing() ? -1 : 1;
    return Verdicts.noProgress(
        Cause.WRONG_GRADIENT,
        constraint < 0
            ? ConstrainedMessages.WRONG_GRADIENT.with(j, sign * given, sign * differenced)
            : ConstrainedMessages.WRONG_CONSTRAINT_GRADIENT.with(
                f.constraintName(constraint), j, given, differenced));
  }
}
