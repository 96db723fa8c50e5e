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
 * Applies the tests of interval branch and bound to one box: feasibility, monotonicity, the cut-off
 * by the upper bound, a Lagrangian bound, non-convexity, and an interval Newton step. The
 * constructor runs them all. Each test may shrink or discard the box, but never removes a global
 * minimiser.
 *
 * <p>A variable is called free if it occurs in no constraint that may be active in the box.
 */
final class BoxPruning {
  /**
   * The number of sweeps that estimate the multipliers. A few are enough, because any multipliers
   * with the right signs give a valid bound.
   */
  private static final int MULTIPLIER_SWEEPS = 8;

  /**
   * With more variables than this, an interval Newton step costs more than the cuts that it saves.
   */
  private static final int MAX_NEWTON_VARIABLES = 30;

  /**
   * The weight, in the estimate of the multipliers, of a variable whose side touches the boundary
   * of the domain. It is small because the Lagrangian need not be stationary in a variable at its
   * bound.
   */
  private static final double BOUNDARY_WEIGHT = 0.01;

  private final IntervalProblem problem;
  private final Box box;

  /** The midpoint of the box. */
  private final double[] m;

  /** The values that the global minimum may still have. */
  private final Interval cutoff;

  private final Jet f;

  /** The constraints that may be active, violated or not smooth somewhere in the box. */
  private final List<ActiveConstraint> active = new ArrayList<>();

  /** The part of the box that may still contain a global minimiser. It may be empty. */
  Box remainder;

  /** An enclosure of f over the feasible points of the box that the tests have kept. */
  Interval range;

  /** A constraint's outer limits, with its enclosures over the box and at the midpoint. */
  private record ActiveConstraint(Interval limits, Jet over, Interval atMiddle) {}

  /** Prunes a box, given an upper bound on the global minimum. */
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

  /** Returns whether the tests proved that the box contains no global minimiser. */
  boolean isEmpty() {
    return remainder.isEmpty() || range.isEmpty() || range.lo() > cutoff.hi();
  }

  private void discard() {
    remainder = box.with(0, Interval.EMPTY);
  }

  /**
   * Discards the box if a constraint is violated throughout it, and collects the active
   * constraints.
   */
  private void feasibilityTest() {
    for (IntervalInequality constraint : problem.constraints()) {
      Jet c = constraint.c().over(box, IntervalExtension.Order.GRADIENT);
      if (c.value().intersect(constraint.outer()).isEmpty()) {
        discard();
        return;
      }
      boolean isStrictlySatisfied =
          (c.value().lo() > constraint.inner().lo()
                  || constraint.inner().lo() == Double.NEGATIVE_INFINITY)
              && (c.value().hi() < constraint.inner().hi()
                  || constraint.inner().hi() == Double.POSITIVE_INFINITY);
      if (!(c.isSmooth() && isStrictlySatisfied)) {
        active.add(
            new ActiveConstraint(
                constraint.outer(),
                c,
                c.isContinuous()
                    ? constraint.c().over(Box.at(m), IntervalExtension.Order.VALUE).value()
                    : Interval.ALL));
      }
    }
  }

  /** Returns whether x_i occurs in no constraint that may be active. */
  private boolean isFree(int i) {
    return active.stream().noneMatch(constraint -> constraint.over().dependsOn(i));
  }

  /**
   * Applies the monotonicity test. If f increases with a free x_i, a minimiser can lie only on the
   * lower face of the box, and if it decreases, only on the upper face. If f is also smooth, that
   * face must lie on the boundary of the domain.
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

  /**
   * Tightens the range, and removes the parts of the box where f must exceed the upper bound. The
   * minorant is the mean value form of f itself, or of a function that is at most f at feasible
   * points.
   */
  private void cutoffTest(MeanValueForm minorant, boolean isObjective) {
    Interval bounds = minorant.range(remainder);
    range = isObjective ? range.intersect(bounds) : range.from(bounds.lo());
    remainder = isEmpty() ? remainder : minorant.contract(remainder, cutoff);
  }

  /**
   * Contracts the box by each active constraint, and then applies the cut-off test to the
   * Lagrangian L = f − Σ λ (c − limit), which is at most f at feasible points. With the right
   * multipliers L is stationary at a minimiser, so its bound is accurate to second order.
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

  /**
   * Estimates the multipliers by coordinate descent on the least-squares problem ∇f ≈ Σ λ ∇c, in
   * which each variable is weighted by the width of its side. A positive multiplier needs a finite
   * lower limit, and a negative one a finite upper limit.
   */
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
   * Applies two tests to the free variables whose sides lie in the interior of the domain. The
   * non-convexity test discards the box if ∂²f/∂x_i² is negative throughout. The interval Newton
   * step contracts it to where ∂f/∂x_i can be zero.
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

  /**
   * Returns the weight of side i for bisection: the sum of its shares in the variation of f and of
   * each active constraint. Returns NaN if f is not smooth.
   */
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
