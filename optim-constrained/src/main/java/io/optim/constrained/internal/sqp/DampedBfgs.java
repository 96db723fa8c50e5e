package io.optim.constrained.internal.sqp;

import io.optim.constrained.internal.nlp.NlpPoint;
import io.optim.constrained.internal.nlp.ProblemScaling;
import io.optim.core.internal.convergence.CurvaturePair;
import io.optim.core.internal.linear.RowMatrix;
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
  private static final double DAMPING_THRESHOLD = 0.2;

  /**
   * B0 follows the curvature along the last step, but after the first falls by no more than this.
   */
  private static final double MIN_GAMMA_RATIO = 0.1;

  /** B0 shrinks by these after a step that showed no curvature, or negative, so that steps grow. */
  private static final double LINEAR_GAMMA_RATIO = 0.01;

  private static final double CONCAVE_GAMMA_RATIO = 0.5;

  private static final double MIN_FIRST_GAMMA_RATIO = LINEAR_GAMMA_RATIO * LINEAR_GAMMA_RATIO;

  private static final int MIN_CAPACITY = 2;

  /** Beside two for each variable. */
  private static final int BASE_CAPACITY = 20;

  private static final int MAX_CAPACITY = 60;

  /** Fewer steps are kept if the changes in the Jacobian would take more numbers than this. */
  private static final int MAX_STORED_ENTRIES = 4_000_000;

  private final Deque<Change> changes = new ArrayDeque<>();
  private final int capacity;

  /** B0 = γ D⁻², where D holds the variables' sizes. */
  private double gamma = Double.NaN;

  /** A step, with the changes in ∇f and in each ∇c that is not constant. */
  @SuppressWarnings("ArrayRecordComponent") // Lent, and never compared.
  private record Change(double[] s, double[] gradient, Map<Integer, double[]> jacobianRows) {
    double[] y(double[] multipliers) {
      double[] y = gradient.clone();
      jacobianRows.forEach((i, row) -> Vectors.addScaled(y, -multipliers[i], row, y));
      return y;
    }
  }

  DampedBfgs(int n, int m) {
    capacity =
        Math.max(
            MIN_CAPACITY,
            Math.min(
                Math.min(MAX_CAPACITY, BASE_CAPACITY + 2 * n), MAX_STORED_ENTRIES / n / (m + 2)));
  }

  void addStep(NlpPoint from, NlpPoint to, double[] multipliers, ProblemScaling scaling) {
    Map<Integer, double[]> jacobianRows = new TreeMap<>();
    RowMatrix before = from.jacobian();
    RowMatrix after = to.jacobian();
    for (int i = 0; i < multipliers.length; i++) {
      if (!Arrays.equals(after.row(i), before.row(i))) {
        jacobianRows.put(i, Vectors.difference(after.row(i), before.row(i)));
      }
    }
    add(
        new Change(
            Vectors.difference(to.x(), from.x()),
            Vectors.difference(to.gradient(), from.gradient()),
            jacobianRows),
        multipliers,
        scaling);
  }

  /** Takes up curvature that was measured. */
  void adopt(List<CurvaturePair> curvaturePairs, ProblemScaling scaling) {
    curvaturePairs.forEach(
        pair -> add(new Change(pair.s(), pair.y(), Map.of()), new double[0], scaling));
  }

  private void add(Change change, double[] multipliers, ProblemScaling scaling) {
    changes.addLast(change);
    if (changes.size() > capacity) {
      changes.removeFirst();
    }
    double[] s = Vectors.quotient(change.s(), scaling.variables());
    double[] y = Vectors.product(change.y(multipliers), scaling.variables());
    double sy = Vectors.dot(s, y);
    double curvature = sy / Vectors.dot(s, s);
    if (curvature > 0 && Double.isFinite(curvature)) {
      gamma =
          Math.max(
              curvature, gamma * (changes.size() == 1 ? MIN_FIRST_GAMMA_RATIO : MIN_GAMMA_RATIO));
    } else {
      gamma =
          Math.max(
              Double.MIN_NORMAL,
              gamma * (Vectors.norm(y) == 0 ? LINEAR_GAMMA_RATIO : CONCAVE_GAMMA_RATIO));
    }
  }

  /** Returns whether there was anything to forget. */
  void clear() {
    changes.clear();
    gamma = Double.NaN;
  }

  /** D B D. At first it is such that a step down the gradient has about the variables' sizes. */
  double[][] matrix(NlpPoint at, double[] multipliers, ProblemScaling scaling) {
    if (Double.isNaN(gamma)) {
      double norm = scaling.gradientNorm(at.gradient());
      gamma = norm > Double.MIN_NORMAL ? norm : 1;
    }
    int n = scaling.variables().length;
    double[][] b = new double[n][n];
    for (int j = 0; j < n; j++) {
      b[j][j] = gamma;
    }
    for (Change change : changes) {
      update(
          b,
          Vectors.quotient(change.s(), scaling.variables()),
          Vectors.product(change.y(multipliers), scaling.variables()));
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
    if (sy < DAMPING_THRESHOLD * sbs) {
      double theta = (1 - DAMPING_THRESHOLD) * sbs / (sbs - sy);
      Arrays.setAll(y, j -> theta * y[j] + (1 - theta) * bs[j]);
      sy = DAMPING_THRESHOLD * sbs;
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
