package io.optim.constrained.internal.sqp;

import io.optim.constrained.internal.program.NlpPoint;
import io.optim.constrained.internal.program.NonlinearProgram;
import io.optim.constrained.internal.program.ProblemScaling;
import io.optim.constrained.internal.program.Ranges;
import io.optim.constrained.internal.quadratic.QuadraticProgram;
import io.optim.core.internal.linear.Cholesky;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * min ∇f'd + ½ d'Bd, with c + J d within its limits and x + d within its box, solved in the units
 * of one point.
 */
final class QpSubproblem {
  /**
   * The relative error in a given Jacobian, as a factorisation leaves it, and in a differenced one.
   */
  private static final double EXACT = 1e-11;

  private static final double DIFFERENCED = 1e-7;

  /** This part is added to B's diagonal, so that rounding leaves it positive definite. */
  private static final double STIFFENING = 1e-13;

  /**
   * An exact Hessian is used if it stays positive definite with this part taken off its diagonal.
   */
  private static final double MARGIN = 1e-10;

  /** The weights, beside the Hessian's greatest entry, of the squares that may make it convex. */
  private static final double[] CONVEXITIES = {0, 1, 1e3};

  private final NonlinearProgram program;
  private final NlpPoint at;
  private final ProblemScaling units;
  private final QpSolution last;
  private final double[][] a;
  private final double[] g;
  private double[][] b = {};
  private boolean exact;

  /**
   * B is the exact Hessian if that is wanted, given and convex along the limits that held the last
   * plan.
   */
  QpSubproblem(
      NonlinearProgram program,
      NlpPoint at,
      ProblemScaling units,
      QpSolution last,
      DampedBfgs memory,
      boolean exactWanted) {
    this.program = program;
    this.at = at;
    this.units = units;
    this.last = last;
    a =
        Arrays.stream(at.jacobian())
            .map(row -> Vectors.product(row, units.variables()))
            .toArray(double[][]::new);
    for (int i = 0; i < a.length; i++) {
      Vectors.scale(1 / units.rows()[i], a[i], a[i]);
    }
    g = Vectors.product(at.gradient(), units.variables());
    if (exactWanted) {
      program.hessian(at, last.multipliers()).ifPresent(this::adoptIfConvex);
    }
    if (!exact) {
      b = memory.matrix(at, last.multipliers(), units);
      for (int j = 0; j < b.length; j++) {
        b[j][j] *= 1 + STIFFENING;
      }
    }
  }

  boolean isExact() {
    return exact;
  }

  /** Adding ½ ρ (a'p − limit)² for each limit that holds changes neither p nor its multipliers. */
  private void adoptIfConvex(double[][] hessian) {
    double[] sizes = units.variables();
    Arrays.setAll(hessian, j -> Vectors.product(hessian[j], sizes));
    IntStream.range(0, g.length).forEach(j -> Vectors.scale(sizes[j], hessian[j], hessian[j]));
    double greatest = Arrays.stream(hessian).mapToDouble(Vectors::maxAbs).max().orElse(0);
    Ranges limits = limits(at.rows());
    for (int k = 0; k < CONVEXITIES.length && !exact; k++) {
      double rho = CONVEXITIES[k] * greatest;
      double[][] convex = Vectors.copy(hessian);
      double[] slope = g.clone();
      for (int i = 0; i < limits.size() && rho > 0; i++) {
        if (last.sides()[i] != 0) {
          double limit = (last.sides()[i] > 0 ? limits.lower() : limits.upper())[i];
          if (i < a.length) {
            Vectors.addOuter(rho, a[i], convex);
            Vectors.addScaled(slope, -rho * limit, a[i], slope);
          } else {
            convex[i - a.length][i - a.length] += rho;
            slope[i - a.length] -= rho * limit;
          }
        }
      }
      double[][] softer = Vectors.copy(convex);
      IntStream.range(0, g.length).forEach(j -> softer[j][j] *= 1 - MARGIN);
      exact = new Cholesky(g.length).factor(softer, 0);
      if (exact) {
        b = convex;
        System.arraycopy(slope, 0, g, 0, g.length);
      }
    }
  }

  /**
   * The plan; empty if the linearised constraints contradict each other. At a feasible point they
   * never do.
   */
  Optional<QpSolution> solve() {
    double[] c = at.rows();
    return solve(c)
        .or(
            () ->
                at.feasible()
                    ? solve(Vectors.difference(c, program.limits().excess(c)))
                    : Optional.empty());
  }

  /**
   * The second-order correction: the plan again, with what the rows' curvature added on the way to
   * a trial.
   */
  Optional<QpSolution> corrected(NlpPoint trial) {
    return solve(
        Vectors.difference(
            trial.rows(), Vectors.times(at.jacobian(), Vectors.difference(trial.x(), at.x()))));
  }

  private Optional<QpSolution> solve(double[] c) {
    Ranges limits = limits(c);
    return new QuadraticProgram(
            b,
            g,
            a,
            limits.lower(),
            limits.upper(),
            program.f().hasJacobian() ? EXACT : DIFFERENCED)
        .solve(last.sides())
        .map(this::plan)
        .filter(plan -> Vectors.isFinite(plan.d()) && Vectors.isFinite(plan.multipliers()));
  }

  /** Of the scaled step, if the rows have the given values. */
  private Ranges limits(double[] c) {
    int m = a.length;
    Ranges limits = new Ranges(new double[m + g.length], new double[m + g.length]);
    for (int i = 0; i < limits.size(); i++) {
      Ranges own = i < m ? program.limits() : program.box();
      int k = i < m ? i : i - m;
      double value = (i < m ? c : at.x())[k];
      double unit = (i < m ? units.rows() : units.variables())[k];
      limits.lower()[i] = (own.lower()[k] - value) / unit;
      limits.upper()[i] = (own.upper()[k] - value) / unit;
    }
    return limits;
  }

  private QpSolution plan(QuadraticProgram.Solution solution) {
    double[] d = Vectors.product(solution.p(), units.variables());
    for (int j = 0; j < d.length; j++) {
      int side = solution.sides()[a.length + j];
      d[j] =
          side == 0
              ? d[j]
              : (side > 0 ? program.box().lower() : program.box().upper())[j] - at.x()[j];
    }
    return new QpSolution(
        d,
        Vectors.quotient(Arrays.copyOf(solution.multipliers(), a.length), units.rows()),
        solution.sides(),
        Vectors.dot(solution.p(), Vectors.times(b, solution.p())) / 2);
  }
}
