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
 * The elastic problem that feasibility restoration solves, which minimises the largest scaled
 * violation: min t subject to lower − t u ≤ c(x) ≤ upper + t u and t ≥ 0, where u holds the scales
 * of the constraints. The slack t is the last variable, and each finite bound of an original
 * constraint is a constraint here. Every x is feasible for some t.
 */
public final class RestorationNlp implements NonlinearProgram {
  /**
   * How far the optimality check may move a variable, in multiples of its size. Much further away,
   * rounding would hide a conflict between the constraints.
   */
  private static final double MAX_PROBE_DISTANCE = 100;

  private final OriginalNlp original;
  private final double[] constraintScales;

  /** The index of the original constraint behind each constraint of this program. */
  private final int[] sources;

  /**
   * For each constraint of this program, 1 if it relaxes a lower bound and −1 if an upper bound.
   */
  private final int[] sides;

  private final BoxBounds variableBounds;
  private final BoxBounds constraintBounds;
  private final int n;
  private final double initialViolation;

  /** A point of the user's problem together with a value of the slack t. */
  private final class RelaxedPoint implements NlpPoint {
    private final Point point;
    private final double[] x;

    /**
     * The Jacobian as it was when first asked for. It is a copy and not a view, because the main
     * iteration shares the point and may refine its differences in place.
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

  /**
   * Relaxes the user's constraints, each by its given scale. The violation at {@code from}, which
   * must be infeasible, becomes the scale of t.
   */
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

  /** Returns a copy of the scales of the original constraints. */
  public double[] constraintScales() {
    return constraintScales.clone();
  }

  /** Returns a point of the user's problem with the least t that makes it feasible here. */
  public NlpPoint wrap(Point point) {
    return new RelaxedPoint(point, violation(point));
  }

  /** Sums the multipliers of this program into one for each original constraint. */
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

  /** Returns the largest scaled violation of the original constraints. */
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
