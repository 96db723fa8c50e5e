package io.optim.auto.internal.proof;

import io.optim.core.internal.interval.Interval;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.proof.Box;
import io.optim.core.internal.proof.IntervalExtension;
import io.optim.core.internal.proof.Jet;
import io.optim.core.internal.proof.KrawczykOperator;
import io.optim.core.internal.proof.MeanValueForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The tests on one box of a search for the global minimum. Each keeps every minimiser that it has.
 */
final class BoxPruning {
  /** So many sweeps estimate the multipliers of a box. Any of the right signs give a true bound. */
  private static final int MULTIPLIER_SWEEPS = 8;

  /** Beyond this, a step of Newton's method costs more than the cuts that it saves. */
  private static final int MAX_NEWTON_VARIABLES = 30;

  /** A variable that a face may hold needs no balance, and counts this much in the estimate. */
  private static final double BOUNDARY_WEIGHT = 0.01;

  private final IntervalProblem problem;
  private final Box box;
  private final double[] m;
  private final Interval cutoff;
  private final Jet f;

  /** The rows that may be at or beyond a limit somewhere in the box. */
  private final List<ActiveConstraint> active = new ArrayList<>();

  /** What is left of the box; it may be empty. */
  Box remainder;

  /** Bounds on f over the points of the box that may be feasible. */
  Interval range;

  private record ActiveConstraint(Interval limits, Jet over, Interval atMiddle) {}

  /** No minimiser has a value above the {@code ceiling}. */
  BoxPruning(IntervalProblem problem, Box box, double upperBound) {
    this.problem = problem;
    this.box = box;
    remainder = box;
    m = box.middle();
    cutoff = new Interval(Double.NEGATIVE_INFINITY, upperBound);
    f = problem.objective(box, IntervalExtension.Order.GRADIENT);
    range = f.value();
    if (!isEmpty()) {
      feasibilityTest();
    }
    if (!isEmpty() && f.isContinuous()) {
      monotonicityTest();
    }
    if (!isEmpty() && f.isContinuous() && remainder == box) {
      Jet atMiddle = problem.objective(Box.at(m), IntervalExtension.Order.GRADIENT);
      cutoffTest(new MeanValueForm(m, atMiddle.value(), f::gradient), true);
      boundByLagrangian(atMiddle.value());
      if (!isEmpty() && f.isSmooth() && m.length <= MAX_NEWTON_VARIABLES) {
        secondOrderTests(atMiddle);
      }
    }
  }

  boolean isEmpty() {
    return remainder.isEmpty() || range.isEmpty() || range.lo() > cutoff.hi();
  }

  private void discard() {
    remainder = box.with(0, Interval.EMPTY);
  }

  private void feasibilityTest() {
    for (IntervalProblem.Inequality constraint : problem.constraints()) {
      Jet c = constraint.c().over(box, IntervalExtension.Order.GRADIENT);
      if (c.value().intersect(constraint.limits()).isEmpty()) {
        discard();
        return;
      }
      boolean isStrictlySatisfied =
          (c.value().lo() > constraint.limits().lo() || Double.isInfinite(constraint.limits().lo()))
              && (c.value().hi() < constraint.limits().hi()
                  || Double.isInfinite(constraint.limits().hi()));
      if (!(c.isSmooth() && isStrictlySatisfied)) {
        active.add(
            new ActiveConstraint(
                constraint.limits(),
                c,
                c.isContinuous()
                    ? constraint.c().over(Box.at(m), IntervalExtension.Order.VALUE).value()
                    : Interval.ALL));
      }
    }
  }

  /** Whether no constraint that may bind has x_i in it. */
  private boolean isFree(int i) {
    return active.stream().noneMatch(constraint -> constraint.over().dependsOn(i));
  }

  /**
   * The monotonicity test. If f rises with a free x_i, a minimiser lies on the lower face; and if f
   * is smooth there, on that of the whole.
   */
  private void monotonicityTest() {
    for (int i = 0; i < m.length; i++) {
      Interval slope = f.gradient(i);
      if (!slope.contains(0) && isFree(i)) {
        double face = slope.lo() > 0 ? box.side(i).lo() : box.side(i).hi();
        Interval domain = problem.domain().side(i);
        if (f.isSmooth() && face != (slope.lo() > 0 ? domain.lo() : domain.hi())) {
          discard();
          return;
        }
        remainder = box.side(i).width() > 0 ? remainder.with(i, Interval.of(face)) : remainder;
      }
    }
  }

  /** For a function that is nowhere above f on the feasible points, or is f itself. */
  private void cutoffTest(MeanValueForm minorant, boolean isObjective) {
    Interval bounds = minorant.range(remainder);
    range = isObjective ? range.intersect(bounds) : range.from(bounds.lo());
    remainder = isEmpty() ? remainder : minorant.contract(remainder, cutoff);
  }

  /**
   * L = f − Σ λ (c − its limit) is nowhere above f on the feasible points. With the right λ it is
   * level at a minimiser, so its bound is sharp to the second order.
   */
  private void boundByLagrangian(Interval fAtMiddle) {
    List<ActiveConstraint> constraints =
        active.stream().filter(constraint -> constraint.over().isContinuous()).toList();
    for (int j = 0; j < constraints.size() && !isEmpty(); j++) {
      remainder =
          new MeanValueForm(m, constraints.get(j).atMiddle(), constraints.get(j).over()::gradient)
              .contract(remainder, constraints.get(j).limits());
    }
    if (constraints.isEmpty() || isEmpty()) {
      return;
    }
    double[] lambda = multipliers(constraints);
    Interval atMiddle = fAtMiddle;
    Interval[] slopes = new Interval[m.length];
    Arrays.setAll(slopes, f::gradient);
    for (int j = 0; j < lambda.length; j++) {
      ActiveConstraint constraint = constraints.get(j);
      double weight = lambda[j];
      if (weight != 0 && Double.isFinite(weight)) {
        atMiddle =
            atMiddle.minus(
                constraint
                    .atMiddle()
                    .minus(
                        Interval.of(
                            weight > 0 ? constraint.limits().lo() : constraint.limits().hi()))
                    .times(weight));
        Arrays.setAll(slopes, i -> slopes[i].minus(constraint.over().gradient(i).times(weight)));
      }
    }
    cutoffTest(new MeanValueForm(m, atMiddle, i -> slopes[i]), false);
  }

  /** By least squares on ∇f ≈ Σ λ ∇c, weighted by the sides. */
  private double[] multipliers(List<ActiveConstraint> constraints) {
    double[] residual = weighted(f);
    double[][] normals =
        constraints.stream()
            .map(constraint -> weighted(constraint.over()))
            .toArray(double[][]::new);
    double[] lambda = new double[normals.length];
    for (int sweep = 0; sweep < MULTIPLIER_SWEEPS; sweep++) {
      for (int j = 0; j < lambda.length; j++) {
        double unconstrained =
            lambda[j] + Vectors.dot(normals[j], residual) / Vectors.dot(normals[j], normals[j]);
        Interval limits = constraints.get(j).limits();
        double projected =
            Double.isFinite(unconstrained)
                    && Double.isFinite(unconstrained > 0 ? limits.lo() : limits.hi())
                ? unconstrained
                : 0;
        if (projected != lambda[j]) {
          Vectors.addScaled(residual, lambda[j] - projected, normals[j], residual);
          lambda[j] = projected;
        }
      }
    }
    return lambda;
  }

  private double[] weighted(Jet jet) {
    return IntStream.range(0, m.length)
        .mapToDouble(
            i ->
                jet.gradient(i).middle()
                    * box.side(i).width()
                    * (isInterior(i) ? 1 : BOUNDARY_WEIGHT))
        .toArray();
  }

  private boolean isInterior(int i) {
    return box.side(i).lo() > problem.domain().side(i).lo()
        && box.side(i).hi() < problem.domain().side(i).hi();
  }

  /**
   * The convexity test: where f is concave in a free x_i, a minimiser lies on a face of the whole.
   * And Newton's: off those faces, ∂f/∂x_i is 0 at a minimiser.
   */
  private void secondOrderTests(Jet atMiddle) {
    int[] free = IntStream.range(0, m.length).filter(i -> isInterior(i) && isFree(i)).toArray();
    if (free.length == 0) {
      return;
    }
    Jet secondOrder = problem.objective(box, IntervalExtension.Order.HESSIAN);
    for (int k = 0; k < free.length && !remainder.isEmpty(); k++) {
      int i = free[k];
      if (secondOrder.hessian(i, i).hi() < 0) {
        discard();
        return;
      }
      remainder =
          new MeanValueForm(m, atMiddle.gradient(i), j -> secondOrder.hessian(i, j))
              .contract(remainder, Interval.ZERO);
    }
    if (!remainder.isEmpty()) {
      remainder =
          KrawczykOperator.image(box, secondOrder, atMiddle, free)
              .map(remainder::intersect)
              .orElse(remainder);
    }
  }

  /** How much a side adds to the doubt about f, or about a row that may bind. */
  double weight(int i) {
    double share = shareOf(f, i);
    for (ActiveConstraint constraint : active) {
      share += shareOf(constraint.over(), i);
    }
    return f.isSmooth() ? share : Double.NaN;
  }

  private double shareOf(Jet jet, int i) {
    double sum =
        IntStream.range(0, m.length)
            .mapToDouble(j -> jet.gradient(j).magnitude() * remainder.side(j).width())
            .sum();
    return sum == 0 ? 0 : jet.gradient(i).magnitude() * remainder.side(i).width() / sum;
  }
}
