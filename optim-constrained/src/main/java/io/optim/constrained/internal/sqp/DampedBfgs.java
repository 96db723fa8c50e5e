package io.optim.constrained.internal.sqp;

import io.optim.constrained.internal.program.NlpPoint;
import io.optim.constrained.internal.program.ProblemScaling;
import io.optim.core.internal.convergence.CurvaturePair;
import io.optim.core.internal.linear.Vectors;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The BFGS estimate B of the Lagrangian's Hessian. It is built afresh from the last steps each
 * time, so that early ones are seen with today's multipliers and units.
 */
final class DampedBfgs {
  /** Powell's damping keeps s'y at this part of s'Bs or more. */
  private static final double LEAST_CURVATURE = 0.2;

  /**
   * B0 follows the curvature along the last step, but after the first falls by no more than this.
   */
  private static final double FLATTENING = 0.1;

  /** B0 shrinks by these after a step that showed no curvature, or negative, so that steps grow. */
  private static final double STRAIGHT = 0.01;

  private static final double CONCAVE = 0.5;

  /** Beside two for each variable. */
  private static final int LEAST_STEPS = 20;

  private static final int MOST_STEPS = 60;

  /** Fewer steps are kept if the changes in the Jacobian would take more numbers than this. */
  private static final int MOST_NUMBERS = 4_000_000;

  private final Deque<Change> changes = new ArrayDeque<>();
  private final int capacity;

  /** B0 = γ D⁻², where D holds the variables' sizes. */
  private double gamma = Double.NaN;

  /** A step, with the changes in ∇f and in each ∇c that is not constant. */
  @SuppressWarnings("ArrayRecordComponent") // Lent, and never compared.
  private record Change(double[] s, double[] gradient, Map<Integer, double[]> rows) {
    double[] y(double[] multipliers) {
      double[] y = gradient.clone();
      rows.forEach((i, row) -> Vectors.addScaled(y, -multipliers[i], row, y));
      return y;
    }
  }

  DampedBfgs(int n, int m) {
    capacity =
        Math.max(
            2, Math.min(Math.min(MOST_STEPS, LEAST_STEPS + 2 * n), MOST_NUMBERS / n / (m + 2)));
  }

  void learn(NlpPoint from, NlpPoint to, double[] multipliers, ProblemScaling units) {
    Map<Integer, double[]> rows = new TreeMap<>();
    for (int i = 0; i < multipliers.length; i++) {
      if (!Arrays.equals(to.jacobian()[i], from.jacobian()[i])) {
        rows.put(i, Vectors.difference(to.jacobian()[i], from.jacobian()[i]));
      }
    }
    add(
        new Change(
            Vectors.difference(to.x(), from.x()),
            Vectors.difference(to.gradient(), from.gradient()),
            rows),
        multipliers,
        units);
  }

  /** Takes up curvature that was measured. */
  void adopt(List<CurvaturePair> curvaturePairs, ProblemScaling units) {
    curvaturePairs.forEach(
        pair -> add(new Change(pair.s(), pair.y(), Map.of()), new double[0], units));
  }

  private void add(Change change, double[] multipliers, ProblemScaling units) {
    changes.addLast(change);
    if (changes.size() > capacity) {
      changes.removeFirst();
    }
    double[] s = Vectors.quotient(change.s(), units.variables());
    double[] y = Vectors.product(change.y(multipliers), units.variables());
    double sy = Vectors.dot(s, y);
    double seen = sy / Vectors.dot(s, s);
    if (seen > 0 && Double.isFinite(seen)) {
      gamma = Math.max(seen, gamma * (changes.size() == 1 ? STRAIGHT * STRAIGHT : FLATTENING));
    } else {
      gamma = Math.max(Double.MIN_NORMAL, gamma * (Vectors.norm(y) == 0 ? STRAIGHT : CONCAVE));
    }
  }

  /** Returns whether there was anything to forget. */
  boolean clear() {
    boolean any = !changes.isEmpty();
    changes.clear();
    gamma = Double.NaN;
    return any;
  }

  /** D B D. At first it is such that a step down the gradient has about the variables' sizes. */
  double[][] matrix(NlpPoint at, double[] multipliers, ProblemScaling units) {
    if (Double.isNaN(gamma)) {
      double change = units.change(at.gradient());
      gamma = change > Double.MIN_NORMAL ? change : 1;
    }
    int n = units.variables().length;
    double[][] b = new double[n][n];
    for (int j = 0; j < n; j++) {
      b[j][j] = gamma;
    }
    for (Change change : changes) {
      update(
          b,
          Vectors.quotient(change.s(), units.variables()),
          Vectors.product(change.y(multipliers), units.variables()));
    }
    return b;
  }

  /**
   * B + yy'/s'y − (Bs)(Bs)'/s'Bs, where y is first moved towards Bs if it shows too little
   * curvature.
   */
  private static void update(double[][] b, double[] s, double[] y) {
    double[] bs = Vectors.times(b, s);
    double sbs = Vectors.dot(s, bs);
    double sy = Vectors.dot(s, y);
    if (sy < LEAST_CURVATURE * sbs) {
      double theta = (1 - LEAST_CURVATURE) * sbs / (sbs - sy);
      Arrays.setAll(y, j -> theta * y[j] + (1 - theta) * bs[j]);
      sy = LEAST_CURVATURE * sbs;
    }
    Vectors.scale(1 / Math.sqrt(sy), y, y);
    Vectors.scale(1 / Math.sqrt(sbs), bs, bs);
    if (!Vectors.isFinite(y) || !Vectors.isFinite(bs)) {
      return;
    }
    for (int i = 0; i < b.length; i++) {
      double[] row = b[i];
      double added = y[i];
      double removed = bs[i];
      for (int j = 0; j < row.length; j++) {
        row[j] += added * y[j] - removed * bs[j];
      }
    }
  }
}
