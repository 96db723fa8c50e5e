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
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The quadratic subproblem of SQP at one iterate: minimise ∇f'd + ½ d'Bd, subject to the bounds on
 * the linearised constraints c + J d and on x + d. It is solved in the scaled variables p = D⁻¹d,
 * with the constraints scaled as well.
 */
final class QpSubproblem {
  /** The relative error that the factorisations leave in a Jacobian that the user gave. */
  private static final double GIVEN_JACOBIAN_ERROR = 1e-11;

  /** The relative error in a Jacobian that is taken by finite differences. */
  private static final double DIFFERENCED_JACOBIAN_ERROR = 1e-7;

  /**
   * The diagonal of the BFGS matrix is raised by this fraction, so that it stays positive definite
   * despite rounding.
   */
  private static final double REGULARIZATION = 1e-13;

  /**
   * An exact Hessian is used only if it is still positive definite with this fraction taken off its
   * diagonal.
   */
  private static final double CONVEXITY_MARGIN = 1e-10;

  /**
   * The weights ρ that are tried in turn to make an exact Hessian convex, as multiples of its
   * largest entry.
   */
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
   * Builds the subproblem. B is the exact Hessian of the Lagrangian if that is to be tried, is
   * given, and is convex along the constraints that were active in the previous solution. Otherwise
   * B is the BFGS approximation.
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
    a = scaledJacobian(at, scaling);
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

  /**
   * Returns the direction nearest to d along which the bounds and the linearised constraints allow
   * a step of any length. That is the projection of d onto their recession cone.
   */
  static Optional<double[]> nearestRecessionDirection(
      NonlinearProgram nlp, NlpPoint at, ProblemScaling scaling, double[] d) {
    double[][] identity = new double[d.length][d.length];
    double[] g = new double[d.length];
    for (int j = 0; j < d.length; j++) {
      identity[j][j] = 1;
      g[j] = -d[j] / scaling.variables()[j];
    }
    double[] lower = recessionLimits(nlp.constraintBounds().lower(), nlp.variableBounds().lower());
    double[] upper = recessionLimits(nlp.constraintBounds().upper(), nlp.variableBounds().upper());
    return new QuadraticProgram(
            identity, g, scaledJacobian(at, scaling), lower, upper, jacobianError(nlp))
        .solve(new int[lower.length])
        .map(solution -> Vectors.product(solution.p(), scaling.variables()));
  }

  private static double[] recessionLimits(double[] ofConstraints, double[] ofVariables) {
    return DoubleStream.concat(Arrays.stream(ofConstraints), Arrays.stream(ofVariables))
        .map(limit -> Double.isFinite(limit) ? 0 : limit)
        .toArray();
  }

  private static double[][] scaledJacobian(NlpPoint at, ProblemScaling scaling) {
    RowMatrix jacobian = at.jacobian();
    double[][] a = new double[jacobian.rows()][];
    for (int i = 0; i < a.length; i++) {
      a[i] = Vectors.product(jacobian.row(i), scaling.variables());
      Vectors.scale(1 / scaling.constraints()[i], a[i], a[i]);
    }
    return a;
  }

  private static double jacobianError(NonlinearProgram nlp) {
    return nlp.evaluator().hasJacobian() ? GIVEN_JACOBIAN_ERROR : DIFFERENCED_JACOBIAN_ERROR;
  }

  boolean usesExactHessian() {
    return exact;
  }

  /**
   * Makes the exact Hessian B, if adding ½ ρ (a'p − bound)² for each active constraint makes the
   * objective strictly convex. While those constraints stay active, such terms change neither p nor
   * the multipliers.
   */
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
   * Returns the solution, or empty if the linearised constraints are inconsistent. At a point that
   * is feasible within the tolerances, a failure is followed by a second attempt that ignores the
   * remaining violations, so that d = 0 is feasible.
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
   * Solves the subproblem again, with the constraints shifted by the error that their linearisation
   * showed at the trial point.
   */
  Optional<QpSolution> secondOrderCorrection(NlpPoint trial) {
    return solve(
        Vectors.difference(
            trial.constraints(), at.jacobian().times(Vectors.difference(trial.x(), at.x()))));
  }

  private Optional<QpSolution> solve(double[] c) {
    BoxBounds bounds = stepBounds(c);
    return new QuadraticProgram(b, g, a, bounds.lower(), bounds.upper(), jacobianError(nlp))
        .solve(previous.sides())
        .map(this::unscale)
        .filter(
            solution -> Vectors.isFinite(solution.d()) && Vectors.isFinite(solution.multipliers()));
  }

  /** Returns the bounds on (Ap, p) for the given values of the constraints. */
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

  /**
   * Converts a solution to the program's units. A step to an active bound is made to end exactly on
   * it.
   */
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
