package io.optim.constrained.internal.nlp;

import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.linear.DenseMatrix;
import io.optim.core.internal.linear.RowMatrix;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The problem of the least violation: min t, with lower − t u ≤ c(x) ≤ upper + t u, where u gives
 * each row's unit. The last variable is t, and each finite limit is a row, so every x is feasible
 * with some t.
 */
public final class RestorationNlp implements NonlinearProgram {
  /** Much further out, rounding would hide a conflict between the rows. */
  private static final double MAX_PROBE_DISTANCE = 100;

  private final OriginalNlp original;
  private final double[] constraintScales;
  private final int[] sources;
  private final int[] sides;
  private final BoxBounds variableBounds;
  private final BoxBounds constraintBounds;
  private final int n;
  private final double initialViolation;

  private final class RelaxedPoint implements NlpPoint {
    private final Point point;
    private final double[] x;

    /**
     * A copy and not a view, since the main iteration may refine the differences of the shared
     * point in place.
     */
    private @Nullable RowMatrix jacobian;

    RelaxedPoint(Point point, double t) {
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
    public double[] constraints() {
      return IntStream.range(0, sources.length)
          .mapToDouble(k -> point.constraints()[sources[k]] + slackCoefficient(k) * x[n])
          .toArray();
    }

    @Override
    public double[] gradient() {
      return appended(new double[n], 1);
    }

    @Override
    public RowMatrix jacobian() {
      if (jacobian == null) {
        RowMatrix given = Internals.of(point).jacobian();
        jacobian =
            matrix(sources.length, k -> appended(given.row(sources[k]), slackCoefficient(k)));
      }
      return jacobian;
    }

    @Override
    public boolean feasible() {
      return x[n] >= violation(point);
    }
  }

  /** From an infeasible point, with a unit for each of the user's rows. */
  public RestorationNlp(OriginalNlp original, double[] constraintScales, Point from) {
    this.original = original;
    this.constraintScales = constraintScales;
    BoxBounds given = original.constraintBounds();
    n = original.variableBounds().size();
    int[] finite =
        IntStream.range(0, 2 * given.size())
            .filter(k -> Double.isFinite((k % 2 == 0 ? given.lower() : given.upper())[k / 2]))
            .toArray();
    sources = Arrays.stream(finite).map(k -> k / 2).toArray();
    sides = Arrays.stream(finite).map(k -> k % 2 == 0 ? 1 : -1).toArray();
    constraintBounds =
        new BoxBounds(
            Arrays.stream(finite)
                .mapToDouble(k -> k % 2 == 0 ? given.lower()[k / 2] : Double.NEGATIVE_INFINITY)
                .toArray(),
            Arrays.stream(finite)
                .mapToDouble(k -> k % 2 == 0 ? Double.POSITIVE_INFINITY : given.upper()[k / 2])
                .toArray());
    variableBounds =
        new BoxBounds(
            appended(original.variableBounds().lower(), 0),
            appended(original.variableBounds().upper(), Double.POSITIVE_INFINITY));
    initialViolation = violation(from);
  }

  /** The unit of each of the user's rows. */
  public double[] constraintScales() {
    return constraintScales.clone();
  }

  /** A point, with the least t that it needs. */
  public NlpPoint wrap(Point point) {
    return new RelaxedPoint(point, violation(point));
  }

  /** The multipliers of the user's rows, from those of this program's. */
  public double[] originalMultipliers(double[] multipliers) {
    double[] sums = new double[constraintScales.length];
    for (int k = 0; k < sources.length; k++) {
      sums[sources[k]] += multipliers[k];
    }
    return sums;
  }

  @Override
  public Evaluator evaluator() {
    return original.evaluator();
  }

  @Override
  public double maxProbeDistance() {
    return MAX_PROBE_DISTANCE;
  }

  @Override
  public BoxBounds variableBounds() {
    return variableBounds;
  }

  @Override
  public BoxBounds constraintBounds() {
    return constraintBounds;
  }

  @Override
  public double scale(int j) {
    return j < n ? original.scale(j) : initialViolation;
  }

  @Override
  public NlpPoint evaluate(double[] x) {
    return new RelaxedPoint(original.evaluate(Arrays.copyOf(x, n)).point(), x[n]);
  }

  @Override
  public NlpPoint resetSlack(NlpPoint point) {
    return wrap(point.point());
  }

  @Override
  public Optional<RowMatrix> lagrangianHessian(NlpPoint at, double[] multipliers) {
    if (!evaluator().hasHessians()) {
      return Optional.empty();
    }
    RowMatrix given =
        Internals.of(at.point()).lagrangianHessian(0, originalMultipliers(multipliers));
    return Optional.of(matrix(n + 1, j -> appended(j < n ? given.row(j) : new double[n], 0)));
  }

  private RowMatrix matrix(int rows, IntFunction<double[]> row) {
    return new DenseMatrix(IntStream.range(0, rows).mapToObj(row).toArray(double[][]::new), n + 1);
  }

  private double slackCoefficient(int k) {
    return sides[k] * constraintScales[sources[k]];
  }

  private double violation(Point point) {
    double[] violations = original.constraintBounds().violations(point.constraints());
    return IntStream.range(0, constraintScales.length)
        .mapToDouble(i -> Math.abs(violations[i]) / constraintScales[i])
        .max()
        .orElse(0);
  }

  private static double[] appended(double[] vector, double last) {
    double[] longer = Arrays.copyOf(vector, vector.length + 1);
    longer[vector.length] = last;
    return longer;
  }
}
