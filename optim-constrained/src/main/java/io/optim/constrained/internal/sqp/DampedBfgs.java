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
 * The damped BFGS approximation B of the Hessian of the Lagrangian (Powell 1978; Nocedal and
 * Wright, Procedure 18.2). B is rebuilt from the most recent steps for every subproblem, so that
 * earlier steps are seen with the present multipliers and scaling. The updates begin from B0 = γ
 * D⁻², where D holds the sizes of the variables.
 */
final class DampedBfgs {
  /**
   * Powell's damping keeps s'y at or above this fraction of s'Bs, so that B stays positive
   * definite.
   */
  private static final double DAMPING_THRESHOLD = 0.2;

  /**
   * γ follows the curvature s'y/s's of the last step, but keeps at least this fraction of its
   * previous value.
   */
  private static final double MIN_GAMMA_RATIO = 0.1;

  /**
   * γ is multiplied by this after a step that did not change the gradient, so that the steps grow.
   */
  private static final double LINEAR_GAMMA_RATIO = 0.01;

  /** γ is multiplied by this after any other step that showed no positive curvature. */
  private static final double CONCAVE_GAMMA_RATIO = 0.5;

  /** The first γ is not measured, so the first step may lower it to as little as this fraction. */
  private static final double MIN_FIRST_GAMMA_RATIO = LINEAR_GAMMA_RATIO * LINEAR_GAMMA_RATIO;

  /** The fewest steps that are kept, however large the Jacobian is. */
  private static final int MIN_CAPACITY = 2;

  /** The steps that are kept are this many, plus two for each variable. */
  private static final int BASE_CAPACITY = 20;

  /** The most steps that are kept. Each costs O(n²) operations whenever B is rebuilt. */
  private static final int MAX_CAPACITY = 60;

  /** Fewer steps are kept if their changes in the Jacobian could take more numbers than this. */
  private static final int MAX_STORED_ENTRIES = 4_000_000;

  private final Deque<Change> changes = new ArrayDeque<>();
  private final int capacity;

  /** The factor γ of B0, or NaN until the first matrix is built. */
  private double gamma = Double.NaN;

  /**
   * A step s, with the change in ∇f and the change in each row of the Jacobian that is not
   * constant.
   */
  @SuppressWarnings("ArrayRecordComponent") // The arrays are shared and never compared.
  private record Change(double[] s, double[] gradient, Map<Integer, double[]> jacobianRows) {
    /** Returns the change in the gradient of the Lagrangian for the given multipliers. */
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

  /** Stores an accepted step, in place of the oldest if the memory is full. */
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

  /** Stores curvature that the optimality check measured, as if each pair were a step. */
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

  /** Discards all steps, and γ with them. */
  void clear() {
    changes.clear();
    gamma = Double.NaN;
  }

  /**
   * Returns the scaled matrix D B D. The first γ is chosen so that a step of steepest descent is
   * about as long as the sizes of the variables.
   */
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
   * Replaces B by B + yy'/s'y − (Bs)(Bs)'/s'Bs. If y shows too little curvature, it is first moved
   * towards Bs. An update that is not finite is skipped.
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
