package io.optim.auto.internal.proof;

import io.optim.core.internal.interval.Interval;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.proof.Box;
import io.optim.core.internal.proof.Enclosure;
import io.optim.core.internal.proof.Jet;
import io.optim.core.internal.proof.Krawczyk;
import io.optim.core.internal.proof.MeanValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The tests on one box of a search for the global minimum. Each keeps every minimiser that it has.
 */
final class Pruning {
  /** So many sweeps estimate the multipliers of a box. Any of the right signs give a true bound. */
  private static final int SWEEPS = 8;

  /** Beyond this, a step of Newton's method costs more than the cuts that it saves. */
  private static final int MOST_FOR_NEWTON = 30;

  /** A variable that a face may hold needs no balance, and counts this much in the estimate. */
  private static final double ON_A_FACE = 0.01;

  private final IntervalProblem goal;
  private final Box box;
  private final double[] m;
  private final Interval atMost;
  private final Jet f;

  /** The rows that may be at or beyond a limit somewhere in the box. */
  private final List<Open> open = new ArrayList<>();

  /** What is left of the box; it may be empty. */
  Box left;

  /** Bounds on f over the points of the box that may be feasible. */
  Interval range;

  private record Open(Interval limits, Jet over, Interval atMiddle) {}

  /** No minimiser has a value above the {@code ceiling}. */
  Pruning(IntervalProblem goal, Box box, double ceiling) {
    this.goal = goal;
    this.box = box;
    left = box;
    m = box.middle();
    atMost = new Interval(Double.NEGATIVE_INFINITY, ceiling);
    f = goal.objective(box, Enclosure.Order.GRADIENT);
    range = f.value();
    if (!isEmpty()) {
      keepFeasible();
    }
    if (!isEmpty() && f.isContinuous()) {
      followSlopes();
    }
    if (!isEmpty() && f.isContinuous() && left == box) {
      Jet atMiddle = goal.objective(Box.at(m), Enclosure.Order.GRADIENT);
      keepLow(new MeanValue(m, atMiddle.value(), f::gradient), true);
      boundByLagrangian(atMiddle.value());
      if (!isEmpty() && f.isSmooth() && m.length <= MOST_FOR_NEWTON) {
        useCurvature(atMiddle);
      }
    }
  }

  boolean isEmpty() {
    return left.isEmpty() || range.isEmpty() || range.lo() > atMost.hi();
  }

  private void drop() {
    left = box.with(0, Interval.EMPTY);
  }

  private void keepFeasible() {
    for (IntervalProblem.Row row : goal.rows()) {
      Jet c = row.c().over(box, Enclosure.Order.GRADIENT);
      if (c.value().intersect(row.limits()).isEmpty()) {
        drop();
        return;
      }
      boolean isClear =
          (c.value().lo() > row.limits().lo() || Double.isInfinite(row.limits().lo()))
              && (c.value().hi() < row.limits().hi() || Double.isInfinite(row.limits().hi()));
      if (!(c.isSmooth() && isClear)) {
        open.add(
            new Open(
                row.limits(),
                c,
                c.isContinuous()
                    ? row.c().over(Box.at(m), Enclosure.Order.VALUE).value()
                    : Interval.ALL));
      }
    }
  }

  /** Whether no constraint that may bind has x_i in it. */
  private boolean isFree(int i) {
    return open.stream().noneMatch(row -> row.over().dependsOn(i));
  }

  /**
   * The monotonicity test. If f rises with a free x_i, a minimiser lies on the lower face; and if f
   * is smooth there, on that of the whole.
   */
  private void followSlopes() {
    for (int i = 0; i < m.length; i++) {
      Interval slope = f.gradient(i);
      if (!slope.contains(0) && isFree(i)) {
        double face = slope.lo() > 0 ? box.side(i).lo() : box.side(i).hi();
        Interval whole = goal.whole().side(i);
        if (f.isSmooth() && face != (slope.lo() > 0 ? whole.lo() : whole.hi())) {
          drop();
          return;
        }
        left = box.side(i).width() > 0 ? left.with(i, Interval.of(face)) : left;
      }
    }
  }

  /** For a function that is nowhere above f on the feasible points, or is f itself. */
  private void keepLow(MeanValue below, boolean isF) {
    Interval bounds = below.range(left);
    range = isF ? range.intersect(bounds) : range.from(bounds.lo());
    left = isEmpty() ? left : below.narrow(left, atMost);
  }

  /**
   * L = f − Σ λ (c − its limit) is nowhere above f on the feasible points. With the right λ it is
   * level at a minimiser, so its bound is sharp to the second order.
   */
  private void boundByLagrangian(Interval fAtMiddle) {
    List<Open> rows = open.stream().filter(row -> row.over().isContinuous()).toList();
    for (int j = 0; j < rows.size() && !isEmpty(); j++) {
      left =
          new MeanValue(m, rows.get(j).atMiddle(), rows.get(j).over()::gradient)
              .narrow(left, rows.get(j).limits());
    }
    if (rows.isEmpty() || isEmpty()) {
      return;
    }
    double[] lambda = multipliers(rows);
    Interval atMiddle = fAtMiddle;
    Interval[] slopes = new Interval[m.length];
    Arrays.setAll(slopes, f::gradient);
    for (int j = 0; j < lambda.length; j++) {
      Open row = rows.get(j);
      double weight = lambda[j];
      if (weight != 0 && Double.isFinite(weight)) {
        atMiddle =
            atMiddle.minus(
                row.atMiddle()
                    .minus(Interval.of(weight > 0 ? row.limits().lo() : row.limits().hi()))
                    .times(weight));
        Arrays.setAll(slopes, i -> slopes[i].minus(row.over().gradient(i).times(weight)));
      }
    }
    keepLow(new MeanValue(m, atMiddle, i -> slopes[i]), false);
  }

  /** By least squares on ∇f ≈ Σ λ ∇c, weighted by the sides. */
  private double[] multipliers(List<Open> rows) {
    double[] residual = weighted(f);
    double[][] normals = rows.stream().map(row -> weighted(row.over())).toArray(double[][]::new);
    double[] lambda = new double[normals.length];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int j = 0; j < lambda.length; j++) {
        double wanted =
            lambda[j] + Vectors.dot(normals[j], residual) / Vectors.dot(normals[j], normals[j]);
        Interval limits = rows.get(j).limits();
        double allowed =
            Double.isFinite(wanted) && Double.isFinite(wanted > 0 ? limits.lo() : limits.hi())
                ? wanted
                : 0;
        if (allowed != lambda[j]) {
          Vectors.addScaled(residual, lambda[j] - allowed, normals[j], residual);
          lambda[j] = allowed;
        }
      }
    }
    return lambda;
  }

  private double[] weighted(Jet jet) {
    return IntStream.range(0, m.length)
        .mapToDouble(
            i -> jet.gradient(i).middle() * box.side(i).width() * (isInterior(i) ? 1 : ON_A_FACE))
        .toArray();
  }

  private boolean isInterior(int i) {
    return box.side(i).lo() > goal.whole().side(i).lo()
        && box.side(i).hi() < goal.whole().side(i).hi();
  }

  /**
   * The convexity test: where f is concave in a free x_i, a minimiser lies on a face of the whole.
   * And Newton's: off those faces, ∂f/∂x_i is 0 at a minimiser.
   */
  private void useCurvature(Jet atMiddle) {
    int[] free = IntStream.range(0, m.length).filter(i -> isInterior(i) && isFree(i)).toArray();
    if (free.length == 0) {
      return;
    }
    Jet second = goal.objective(box, Enclosure.Order.HESSIAN);
    for (int k = 0; k < free.length && !left.isEmpty(); k++) {
      int i = free[k];
      if (second.hessian(i, i).hi() < 0) {
        drop();
        return;
      }
      left =
          new MeanValue(m, atMiddle.gradient(i), j -> second.hessian(i, j))
              .narrow(left, Interval.ZERO);
    }
    if (!left.isEmpty()) {
      left = Krawczyk.image(box, second, atMiddle, free).map(left::intersect).orElse(left);
    }
  }

  /** How much a side adds to the doubt about f, or about a row that may bind. */
  double weight(int i) {
    double share = shareOf(f, i);
    for (Open row : open) {
      share += shareOf(row.over(), i);
    }
    return f.isSmooth() ? share : Double.NaN;
  }

  private double shareOf(Jet jet, int i) {
    double sum =
        IntStream.range(0, m.length)
            .mapToDouble(j -> jet.gradient(j).magnitude() * left.side(j).width())
            .sum();
    return sum == 0 ? 0 : jet.gradient(i).magnitude() * left.side(i).width() / sum;
  }
}
