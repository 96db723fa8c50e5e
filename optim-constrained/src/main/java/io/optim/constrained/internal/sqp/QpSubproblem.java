package io.optim.constrained.internal.sqp;

import io.optim.constrained.internal.nlp.BoxBounds;
import io.optim.constrained.internal.nlp.NlpPoint;
import io.optim.constrained.internal.nlp.NonlinearProgram;
import io.optim.constrained.internal.nlp.ProblemScaling;
import io.optim.constrained.internal.quadratic.QuadraticProgram;
import io.optim.core.internal.linear.Cholesky;
import io.optim.core.internal.linear.RowMatrix;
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
  private static final double GIVEN_JACOBIAN_ERROR = 1e-11;

  private static final double DIFFERENCED_JACOBIAN_ERROR = 1e-7;

  /** This part is added to B's diagonal, so that rounding leaves it positive definite. */
  private static final double REGULARIZATION = 1e-13;

  /**
   * An exact Hessian is used if it stays positive definite with this part taken off its diagonal.
   */
  private static final double CONVEXITY_MARGIN = 1e-10;

  /** The weights, beside the Hessian's greatest entry, of the squares that may make it convex. */
  private static final double[] CONVEXIFICATION_WEIGHTS = {0, 1, 1e3};

  private final NonlinearProgram nlp;
  private final NlpPoint at;
  private final ProblemScaling scaling;
  private final QpSolution previous;
  private final double[][] a;
  private final double[] g;
  private double[][] b = {};
  private boolean exact;

  /**
   * B is the exact Hessian if that is wanted, given and convex along the limits that held the last
   * plan.
   */
  QpSubproblem(
      NonlinearProgram nlp,
      NlpPoint at,
      ProblemScaling scaling,
      QpSolution previous,
      DampedBfgs bfgs,
      boolean tryExactHessian) {
    this.nlp = nlp;
    this.at = at;
    this.scaling = scaling;
    this.previous = previous;
    RowMatrix jacobian = at.jacobian();
    a = new double[jacobian.rows()][];
    for (int i = 0; i < a.length; i++) {
      a[i] = Vectors.product(jacobian.row(i), scaling.variables());
      Vectors.scale(1 / scaling.constraints()[i], a[i], a[i]);
    }
    g = Vectors.product(at.gradient(), scaling.variables());
    if (tryExactHessian) {
      nlp.lagrangianHessian(at, previous.multipliers()).ifPresent(this::useIfConvex);
    }
    if (!exact) {
      b = bfgs.matrix(at, previous.multipliers(), scaling);
      for (int j = 0; j < b.length; j++) {
        b[j][j] *= 1 + REGULARIZATION;
      }
    }
  }

  boolean usesExactHessian() {
    return exact;
  }

  /** Adding ½ ρ (a'p − limit)² for each limit that holds changes neither p nor its multipliers. */
  private void useIfConvex(RowMatrix given) {
    double[] sizes = scaling.variables();
    double[][] hessian = new double[sizes.length][];
    Arrays.setAll(hessian, j -> Vectors.product(given.row(j), sizes));
    IntStream.range(0, g.length).forEach(j -> Vectors.scale(sizes[j], hessian[j], hessian[j]));
    double largestEntry = Arrays.stream(hessian).mapToDouble(Vectors::maxAbs).max().orElse(0);
    BoxBounds bounds = stepBounds(at.constraints());
    for (int k = 0; k < CONVEXIFICATION_WEIGHTS.length && !exact; k++) {
      double rho = CONVEXIFICATION_WEIGHTS[k] * largestEntry;
      double[][] convex = Vectors.copy(hessian);
      double[] linearTerm = g.clone();
      for (int i = 0; i < bounds.size() && rho > 0; i++) {
        if (previous.sides()[i] != 0) {
          double bound = bounds.bound(i, previous.sides()[i]);
          if (i < a.length) {
            Vectors.addOuter(rho, a[i], convex);
            Vectors.addScaled(linearTerm, -rho * bound, a[i], linearTerm);
          } else {
            convex[i - a.length][i - a.length] += rho;
            linearTerm[i - a.length] -= rho * bound;
          }
        }
      }
      double[][] shifted = Vectors.copy(convex);
      IntStream.range(0, g.length).forEach(j -> shifted[j][j] *= 1 - CONVEXITY_MARGIN);
      exact = new Cholesky(g.length).factor(shifted, 0);
      if (exact) {
        b = convex;
        System.arraycopy(linearTerm, 0, g, 0, g.length);
      }
    }
  }

  /**
   * The plan; empty if the linearised constraints contradict each other. At a feasible point they
   * never do.
   */
  Optional<QpSolution> solve() {
    double[] c = at.constraints();
    return solve(c)
        .or(
            () ->
                at.feasible()
                    ? solve(Vectors.difference(c, nlp.constraintBounds().violations(c)))
                    : Optional.empty());
  }

  /**
   * The second-order correction: the plan again, with what the rows' curvature added on the way to
   * a trial.
   */
  Optional<QpSolution> secondOrderCorrection(NlpPoint trial) {
    return solve(
        Vectors.difference(
            trial.constraints(), at.jacobian().times(Vectors.difference(trial.x(), at.x()))));
  }

  private Optional<QpSolution> solve(double[] c) {
    BoxBounds bounds = stepBounds(c);
    return new QuadraticProgram(
            b,
            g,
            a,
            bounds.lower(),
            bounds.upper(),
            nlp.evaluator().hasJacobian() ? GIVEN_JACOBIAN_ERROR : DIFFERENCED_JACOBIAN_ERROR)
        .solve(previous.sides())
        .map(this::unscale)
        .filter(
            solution -> Vectors.isFinite(solution.d()) && Vectors.isFinite(solution.multipliers()));
  }

  /** Of the scaled step, if the rows have the given values. */
  private BoxBounds stepBounds(double[] c) {
    int m = a.length;
    BoxBounds bounds = new BoxBounds(new double[m + g.length], new double[m + g.length]);
    for (int i = 0; i < bounds.size(); i++) {
      BoxBounds source = i < m ? nlp.constraintBounds() : nlp.variableBounds();
      int k = i < m ? i : i - m;
      double value = (i < m ? c : at.x())[k];
      double scale = (i < m ? scaling.constraints() : scaling.variables())[k];
      bounds.lower()[i] = (source.lower()[k] - value) / scale;
      bounds.upper()[i] = (source.upper()[k] - value) / scale;
    }
    return bounds;
  }

  private QpSolution unscale(QuadraticProgram.Solution solution) {
    double[] d = Vectors.product(solution.p(), scaling.variables());
    for (int j = 0; j < d.length; j++) {
      int side = solution.sides()[a.length + j];
      d[j] = side == 0 ? d[j] : nlp.variableBounds().bound(j, side) - at.x()[j];
    }
    return new QpSolution(
        d,
        Vectors.quotient(Arrays.copyOf(solution.multipliers(), a.length), scaling.constraints()),
        solution.sides(),
        Vectors.dot(solution.p(), Vectors.times(b, solution.p())) / 2);
  }
}
