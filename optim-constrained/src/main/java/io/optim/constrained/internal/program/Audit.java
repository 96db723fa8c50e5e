package io.optim.constrained.internal.program;

import io.optim.constrained.internal.ConstrainedMessages;
import io.optim.core.Cause;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.Status;
import io.optim.core.Verdict;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.run.Verdicts;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Checks the derivatives that the user gave against differences, once a run has failed. */
public final class Audit {
  /**
   * A given derivative is right if it agrees to this part of its function's change over the
   * variables' sizes.
   */
  private static final double AGREEMENT = 1e-3;

  /** The step, as a part of each variable's size. */
  private static final double STEP = 1e-5;

  /** Each variable costs two calls, so a longer gradient is only sampled. */
  private static final int MOST_CHECKED = 40;

  private Audit() {}

  /** The verdict, unless it is a failure that a wrong derivative explains. */
  public static Verdict of(Original program, Point at, Verdict verdict) {
    Evaluator f = program.f();
    int first = f.hasGradient() && !f.hasExactGradient() ? -1 : 0;
    int end = f.hasJacobian() && !f.hasHessians() ? program.limits().size() : 0;
    if (verdict.status() != Status.NO_PROGRESS || first == end || !Original.sample(at).isSmooth()) {
      return verdict;
    }
    double[] sizes =
        IntStream.range(0, f.dimension()).mapToDouble(j -> program.size(at.x(), j)).toArray();
    for (int j :
        IntStream.range(0, MOST_CHECKED)
            .map(k -> (int) ((long) k * (sizes.length - 1) / (MOST_CHECKED - 1)))
            .distinct()
            .toArray()) {
      List<Point> probes = probes(program, at.x(), j, STEP * sizes[j]);
      for (int i = first; i < end && !probes.isEmpty(); i++) {
        double[] given = i < 0 ? at.gradient() : at.jacobian()[i];
        double one = slope(at, probes.get(0), i, j);
        double other = slope(at, probes.get(1), i, j);
        double rounding = 4 * Math.ulp(value(at, i)) / (STEP * sizes[j]);
        boolean peak =
            one * other < 0 && Math.abs(one) * STEP * sizes[j] > Math.abs(value(at, i)) / 2;
        // At a kink or in noise, the two slopes differ as much from each other.
        if (!peak
            && Math.abs((one + other) / 2 - given[j])
                > 2 * Math.abs(one - other)
                    + rounding
                    + AGREEMENT * Vectors.absoluteDot(given, sizes) / sizes[j]) {
          return wrong(f, i, j, given[j], (one + other) / 2);
        }
      }
    }
    return verdict;
  }

  /** One on each side or, at a bound, two on the other; none if there is no room. */
  private static List<Point> probes(Original program, double[] x, int j, double h) {
    double[][] places =
        DoubleStream.of(h, -h, 2 * h, -2 * h)
            .map(step -> x[j] + step)
            .filter(moved -> program.box().clamp(j, moved) == moved)
            .limit(2)
            .mapToObj(
                moved -> {
                  double[] place = x.clone();
                  place[j] = moved;
                  return place;
                })
            .toArray(double[][]::new);
    return places.length < 2 ? List.of() : program.f().points(places);
  }

  private static double slope(Point at, Point probe, int row, int j) {
    return (value(probe, row) - value(at, row)) / (probe.x()[j] - at.x()[j]);
  }

  /** Row −1 is f. */
  private static double value(Point at, int row) {
    return row < 0 ? at.value() : at.constraints()[row];
  }

  private static Verdict wrong(Evaluator f, int row, int j, double given, double differenced) {
    double sign = row < 0 && f.maximizing() ? -1 : 1;
    return Verdicts.noProgress(
        Cause.WRONG_GRADIENT,
        row < 0
            ? ConstrainedMessages.WRONG_GRADIENT.with(j, sign * given, sign * differenced)
            : ConstrainedMessages.WRONG_CONSTRAINT_GRADIENT.with(
                f.constraintName(row), j, given, differenced));
  }
}
