package io.optim.constrained.internal.program;

import io.optim.core.Evaluator;
import io.optim.core.Point;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The problem of the least violation: min t, with lower − t u ≤ c(x) ≤ upper + t u, where u gives
 * each row's unit. The last variable is t, and each finite limit is a row, so every x is feasible
 * with some t.
 */
public final class Elastic implements NonlinearProgram {
  /** Much further out, rounding would hide a conflict between the rows. */
  private static final double HORIZON = 100;

  private final Original original;
  private final double[] units;
  private final int[] sources;
  private final int[] sides;
  private final Ranges box;
  private final Ranges limits;
  private final int n;
  private final double firstViolation;

  private final class Stretched implements NlpPoint {
    private final Point point;
    private final double[] x;
    private double[][] jacobian = {};

    Stretched(Point point, double t) {
      this.point = point;
      x = appended(point.x(), t);
    }

    @Override
    public Point point() {
      return point;
    }

    @Override
    public double[] x() {
      return x;
    }

    @Override
    public double value() {
      return x[n];
    }

    @Override
    public double[] rows() {
      return IntStream.range(0, sources.length)
          .mapToDouble(k -> point.constraints()[sources[k]] + stretch(k) * x[n])
          .toArray();
    }

    @Override
    public double[] gradient() {
      return appended(new double[n], 1);
    }

    @Override
    public double[][] jacobian() {
      if (jacobian.length == 0) {
        jacobian =
            IntStream.range(0, sources.length)
                .mapToObj(k -> appended(point.jacobian()[sources[k]], stretch(k)))
                .toArray(double[][]::new);
      }
      return jacobian;
    }

    @Override
    public boolean feasible() {
      return x[n] >= violation(point);
    }
  }

  /** From an infeasible point, with a unit for each of the user's rows. */
  public Elastic(Original original, double[] units, Point from) {
    this.original = original;
    this.units = units;
    Ranges given = original.limits();
    n = original.box().size();
    int[] finite =
        IntStream.range(0, 2 * given.size())
            .filter(k -> Double.isFinite((k % 2 == 0 ? given.lower() : given.upper())[k / 2]))
            .toArray();
    sources = Arrays.stream(finite).map(k -> k / 2).toArray();
    sides = Arrays.stream(finite).map(k -> k % 2 == 0 ? 1 : -1).toArray();
    limits =
        new Ranges(
            Arrays.stream(finite)
                .mapToDouble(k -> k % 2 == 0 ? given.lower()[k / 2] : Double.NEGATIVE_INFINITY)
                .toArray(),
            Arrays.stream(finite)
                .mapToDouble(k -> k % 2 == 0 ? Double.POSITIVE_INFINITY : given.upper()[k / 2])
                .toArray());
    box =
        new Ranges(
            appended(original.box().lower(), 0),
            appended(original.box().upper(), Double.POSITIVE_INFINITY));
    firstViolation = violation(from);
  }

  /** The unit of each of the user's rows. */
  public double[] units() {
    return units.clone();
  }

  /** A point, with the least t that it needs. */
  public NlpPoint sample(Point point) {
    return new Stretched(point, violation(point));
  }

  /** The multipliers of the user's rows, from those of this program's. */
  public double[] gathered(double[] multipliers) {
    double[] sums = new double[units.length];
    for (int k = 0; k < sources.length; k++) {
      sums[sources[k]] += multipliers[k];
    }
    return sums;
  }

  @Override
  public Evaluator f() {
    return original.f();
  }

  @Override
  public double horizon() {
    return HORIZON;
  }

  @Override
  public Ranges box() {
    return box;
  }

  @Override
  public Ranges limits() {
    return limits;
  }

  @Override
  public double scale(int j) {
    return j < n ? original.scale(j) : firstViolation;
  }

  @Override
  public NlpPoint at(double[] x) {
    return new Stretched(original.at(Arrays.copyOf(x, n)).point(), x[n]);
  }

  @Override
  public NlpPoint settled(NlpPoint sample) {
    return sample(sample.point());
  }

  @Override
  public Optional<double[][]> hessian(NlpPoint at, double[] multipliers) {
    return Optional.of(at.point())
        .filter(any -> f().hasHessians())
        .map(point -> f().lagrangianHessian(point, 0, gathered(multipliers)))
        .map(
            h ->
                IntStream.rangeClosed(0, n)
                    .mapToObj(j -> appended(j < n ? h[j] : new double[n], 0))
                    .toArray(double[][]::new));
  }

  private double stretch(int k) {
    return sides[k] * units[sources[k]];
  }

  private double violation(Point point) {
    double[] excess = original.limits().excess(point.constraints());
    return IntStream.range(0, units.length)
        .mapToDouble(i -> Math.abs(excess[i]) / units[i])
        .max()
        .orElse(0);
  }

  private static double[] appended(double[] vector, double last) {
    double[] longer = Arrays.copyOf(vector, vector.length + 1);
    longer[vector.length] = last;
    return longer;
  }
}
