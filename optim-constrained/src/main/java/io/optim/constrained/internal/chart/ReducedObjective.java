package io.optim.constrained.internal.chart;

import io.optim.constrained.internal.program.NlpPoint;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import io.optim.core.function.TwiceDifferentiableObjective;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.traits.FunctionTraits;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * f as a function of a chart's y. Each value steps along the tangents and then, as far as that
 * matters, back onto the constraints by Newton's method. Beyond a constraint that the chart does
 * not know, it is never lower than at the origin.
 */
class ReducedObjective implements Objective, FunctionTraits.Source {
  private static final int MOST_CORRECTIONS = 8;

  /** What is left to correct may change the step, or the change in f, by this part. */
  private static final double CLOSE = 1e-2;

  /** So many last places of a variable's size are rounding. */
  private static final double ROUNDING = 16 * Vectors.EPSILON;

  /** Corrections that stop shrinking below this part of the sizes have met noise. */
  private static final double NOISE = 1e-6;

  final VariableElimination chart;
  final double[] firstMultipliers;
  private final double sign;

  /** The last place asked for. */
  private Place last;

  /** A sample on the constraints, nearly, with its multipliers and what f would be if exactly. */
  @SuppressWarnings("ArrayRecordComponent") // Lent, and never compared.
  record Place(double[] y, NlpPoint sample, double[] multipliers, double value) {}

  private final Place origin;

  private ReducedObjective(VariableElimination chart) {
    this.chart = chart;
    sign = chart.program.f().maximizing() ? -1 : 1;

    firstMultipliers = chart.basis.multipliers(chart.origin.gradient());
    origin = new Place(chart.centre(), chart.origin, firstMultipliers, chart.origin.value());
    last = origin;
  }

  /** With as many derivatives as the program gives, in the sign of the user's function. */
  static ReducedObjective of(VariableElimination chart) {
    if (!chart.program.isDifferentiable()) {
      return new ReducedObjective(chart);
    }
    // A Hessian would show ways down that a limit outside the chart bars.
    return chart
        .program
        .hessian(chart.origin, chart.basis.multipliers(chart.origin.gradient()))
        .filter(hessian -> chart.isWhole && Vectors.isFinite(hessian))
        .<ReducedObjective>map(hessian -> new WithHessian(chart, hessian))
        .orElseGet(() -> new WithGradient(chart));
  }

  @Override
  public final FunctionTraits traits() {
    return FunctionTraits.SUBPROBLEM;
  }

  @Override
  public double value(double[] y) {
    return sign * place(y).value();
  }

  final Place place(double[] y) {
    if (Arrays.equals(y, origin.y())) {
      return origin;
    }
    last = Arrays.equals(y, last.y()) ? last : find(y.clone());
    return last;
  }

  private Place find(double[] y) {
    double[] step = new double[y.length];
    Vectors.addScaled(y, -1, origin.y(), step);
    double[] changes = chart.rowChanges(step);
    double[] d = chart.lift(step, changes);

    boolean exact = chart.program.isDifferentiable();
    double before = Double.POSITIVE_INFINITY;
    NlpPoint at = chart.origin;
    for (int round = 0; ; round++) {
      at = chart.program.at(chart.program.box().moved(at.x(), 1, d));
      if (!(exact ? at.isSmooth() : at.isDefined())) {
        return new Place(y, at, firstMultipliers, Double.NaN);
      }
      Basis basis = exact ? chart.basis.at(at) : chart.basis;
      double[] multipliers = exact ? basis.multipliers(at.gradient()) : firstMultipliers;
      double[] gaps = gaps(at, changes);
      d = new double[d.length];
      basis.complete(d, gaps);
      double left = chart.units.length(d);
      double reach = Math.min(1, chart.units.length(Vectors.difference(at.x(), chart.origin.x())));
      double value = at.value() + Vectors.dot(Vectors.pick(multipliers, basis.rows), gaps);
      double doubt =
          Math.abs(
              value - at.value() - Vectors.dot(Vectors.pick(firstMultipliers, basis.rows), gaps));
      boolean stalled = !(left < before) || round == MOST_CORRECTIONS;
      boolean arrived =
          left <= (stalled ? NOISE * reach : 0) + ROUNDING
              || (exact
                  && left <= CLOSE * reach
                  && doubt <= CLOSE * Math.abs(value - origin.value()));
      if (arrived || stalled || !Vectors.isFinite(d)) {
        boolean barred = value < origin.value() && !(arrived && meetsTheOthers(at, d));
        return new Place(
            y, at, multipliers, barred ? origin.value() + (origin.value() - value) : value);
      }
      before = left;
    }
  }

  /** How far each row of the basis falls short of the change that was asked of it. */
  private double[] gaps(NlpPoint at, double[] changes) {
    double[] from = chart.origin.rows();
    double[] c = at.rows();
    int[] rows = chart.basis.rows;
    return IntStream.range(0, rows.length)
        .mapToDouble(k -> changes[k] - (c[rows[k]] - from[rows[k]]))
        .toArray();
  }

  /**
   * Whether no row is violated more than at the origin, beyond what the correction d would change.
   */
  private boolean meetsTheOthers(NlpPoint at, double[] d) {
    double[] there = chart.program.limits().excess(at.rows());
    double[] here = chart.program.limits().excess(chart.origin.rows());
    double allowed = 2 * Math.sqrt(d.length) * (chart.units.length(d) + ROUNDING);
    Arrays.stream(chart.basis.rows).forEach(i -> there[i] = 0);
    return IntStream.range(0, there.length)
        .allMatch(i -> Math.abs(there[i]) <= Math.abs(here[i]) + allowed * chart.units.rows()[i]);
  }

  private static class WithGradient extends ReducedObjective implements DifferentiableObjective {
    WithGradient(VariableElimination chart) {
      super(chart);
    }

    @Override
    public double valueAndGradient(double[] y, double[] gradient) {
      Place place = place(y);
      Vectors.scale(super.sign, chart.slopes(place.sample(), place.multipliers()), gradient);
      return super.sign * place.value();
    }
  }

  /** T' ∇²L T, where T = ∂x/∂y. It is asked for at the origin only. */
  private static final class WithHessian extends WithGradient
      implements TwiceDifferentiableObjective {
    private final double[][] lagrangian;

    WithHessian(VariableElimination chart, double[][] lagrangian) {
      super(chart);
      this.lagrangian = lagrangian;
    }

    @Override
    public void hessian(double[] y, double[][] hessian) {
      double[][] tangents = new double[y.length][];
      for (int k = 0; k < y.length; k++) {
        double[] unit = new double[y.length];
        unit[k] = 1;
        tangents[k] = chart.lift(unit, chart.rowChanges(unit));
        double[] bent = Vectors.times(lagrangian, tangents[k]);
        for (int l = 0; l <= k; l++) {
          hessian[k][l] = ((ReducedObjective) this).sign * Vectors.dot(tangents[l], bent);
          hessian[l][k] = hessian[k][l];
        }
      }
    }
  }
}
