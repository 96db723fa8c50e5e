package io.optim.leastsquares.internal.statistics;

import io.optim.core.Status;
import io.optim.core.formula.internal.DerivativeRules;
import io.optim.core.internal.Checks;
import io.optim.core.internal.linear.Vectors;
import io.optim.leastsquares.internal.model.FitProblem;
import io.optim.leastsquares.internal.model.ResidualEvaluator;
import io.optim.leastsquares.internal.solver.ScaledSvd;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * The covariance of the parameters that are neither fixed nor on a bound. It is C = s² (J'J)⁺,
 * where s² is 1 for true sigmas, and otherwise the sum of squares over the degrees of freedom.
 * Under a robust loss it comes from the {@link SandwichEstimator}. It is stored as vectors l with C
 * = Σ l l', so that no variance is a difference of large numbers.
 */
public final class Covariance {
  /** A parameter is undetermined if its component in a null vector of the scaled J exceeds this. */
  private static final double MIN_NULL_SPACE_COMPONENT = 1e-4;

  /**
   * A standard error of more than this many times the value is checked against the cost, because
   * the true interval may be unbounded.
   */
  private static final double MAX_UNCHECKED_RELATIVE_ERROR = 100;

  /**
   * In that check, the cost one standard error away must rise as predicted to within this factor.
   */
  private static final double MAX_INCREASE_RATIO = 10;

  /** The absolute accuracy to which Student's distribution is inverted. */
  private static final double QUANTILE_ACCURACY = 1e-13;

  private final FitSolution solution;
  private final boolean trueSigmas;
  private final boolean[] free;
  private final boolean[] undetermined;
  private final int degreesOfFreedom;
  private final double sumOfSquares;
  private final double scatter;
  private final List<double[]> terms;

  /**
   * Computes the covariance at a solution. True sigmas are standard deviations, and not merely
   * weights.
   */
  public Covariance(FitSolution solution, boolean trueSigmas) {
    FitProblem problem = solution.problem();
    this.solution = solution;
    this.trueSigmas = trueSigmas && !problem.loss().isRobust();
    int[] varied = problem.varied();
    int n = solution.parameters().length;
    free = new boolean[n];
    undetermined = new boolean[n];
    Arrays.stream(varied).forEach(j -> free[j] = !solution.isOnBound(j));
    int[] columns = IntStream.range(0, varied.length).filter(k -> free[varied[k]]).toArray();
    boolean finite = Vectors.isFinite(solution.triangle());
    ScaledSvd jacobian = ScaledSvd.balanced(solution.triangle(), finite ? columns : new int[0]);
    int rank = jacobian.rank(problem.curve().rankTolerance());
    degreesOfFreedom = problem.data().rows() - (finite ? rank : columns.length);
    List<double[]> whitened = new ArrayList<>();
    for (int k = 0; k < jacobian.count(); k++) {
      if (k < rank) {
        double[] step = jacobian.step(k);
        Vectors.scale(1 / jacobian.value(k), step, step);
        whitened.add(FitProblem.place(new double[n], varied, step));
      }
      for (int c = 0; k >= rank && c < columns.length; c++) {
        undetermined[varied[columns[c]]] |=
            Math.abs(jacobian.rightVector(k)[c]) > MIN_NULL_SPACE_COMPONENT;
      }
    }
    if (problem.loss().isRobust()) {
      SandwichEstimator sandwich = new SandwichEstimator(solution, whitened);
      sumOfSquares = sandwich.sumOfSquares();
      scatter = sandwich.scatter(degreesOfFreedom);
      terms = sandwich.terms(degreesOfFreedom);
    } else {
      sumOfSquares = solution.cost();
      scatter =
          trueSigmas
              ? 1
              : Math.sqrt(degreesOfFreedom > 0 ? sumOfSquares / degreesOfFreedom : Double.NaN);
      terms =
          whitened.stream()
              .map(w -> Arrays.stream(w).map(entry -> scatter * entry).toArray())
              .toList();
    }
    Status status = solution.run().status();
    if (!finite || !(status == Status.CONVERGED || status == Status.NO_PROGRESS)) {
      Arrays.fill(free, false);
    }
    for (int j : varied) {
      undetermined[j] |= contradictsCost(j, whitened);
    }
  }

  /**
   * Returns whether parameter j has an enormous standard error that the cost does not confirm. That
   * happens where the best value is infinite, as for the steepness of a sharp step. After a failed
   * run, any error larger than the value counts as enormous.
   */
  private boolean contradictsCost(int j, List<double[]> whitened) {
    double[] p = solution.parameters();
    double unit = Vectors.norm(whitened.stream().mapToDouble(w -> w[j]).toArray());
    double increase = solution.cost() / Math.max(1, degreesOfFreedom);
    if (!free[j]
        || undetermined[j]
        || !(unit * Math.sqrt(increase)
            > (solution.run().converged() ? MAX_UNCHECKED_RELATIVE_ERROR : 1) * Math.abs(p[j]))) {
      return false;
    }
    // The predicted increase must be large enough for rounding not to hide it.
    increase = Math.max(increase, Vectors.EPSILON * solution.problem().data().totalSumOfSquares());
    double[] step = new double[p.length];
    for (double[] w : whitened) {
      Vectors.addScaled(step, Math.sqrt(increase) * w[j] / unit, w, step);
    }
    ResidualEvaluator evaluator = new ResidualEvaluator(solution.problem());
    for (double side : new double[] {1, -1}) {
      double[] probe = new double[p.length];
      Vectors.addScaled(p, side, step, probe);
      if (solution.problem().bounds().contains(probe)) {
        double ratio = (evaluator.cost(probe) - solution.cost()) / increase;
        if (!(ratio > 1 / MAX_INCREASE_RATIO && ratio < MAX_INCREASE_RATIO)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns whether the data leave parameter j undetermined. */
  public boolean isUndetermined(int j) {
    return undetermined[j];
  }

  /** Returns whether a finite covariance could be computed for at least one parameter. */
  public boolean exists() {
    return IntStream.range(0, free.length).anyMatch(j -> free[j])
        && !terms.isEmpty()
        && terms.stream().allMatch(Vectors::isFinite);
  }

  /** Returns the standard error of parameter j, or NaN if it has none. */
  public double error(int j) {
    double[] axis = new double[free.length];
    axis[j] = 1;
    return free[j] && !undetermined[j] ? error(axis) : Double.NaN;
  }

  /** Returns √(g'Cg), the standard error of a function of the parameters whose gradient is g. */
  public double error(double[] gradient) {
    double[] components = new double[terms.size()];
    for (int k = 0; k < components.length; k++) {
      for (int j = 0; j < free.length; j++) {
        components[k] += DerivativeRules.times(terms.get(k)[j], gradient[j]);
      }
    }
    return exists() ? Vectors.norm(components) : Double.NaN;
  }

  /** Returns C, with NaN in the row and column of a parameter that has no error. */
  public double[][] matrix() {
    return products(false);
  }

  /** Returns the matrix of C_ij / √(C_ii C_jj). */
  public double[][] correlations() {
    return products(true);
  }

  private double[][] products(boolean relative) {
    double[] errors = IntStream.range(0, free.length).mapToDouble(this::error).toArray();
    double[][] matrix = new double[errors.length][errors.length];
    for (int i = 0; i < errors.length; i++) {
      for (int j = 0; j < errors.length; j++) {
        double sum = Double.isNaN(errors[i] + errors[j]) ? Double.NaN : 0;
        for (double[] l : terms) {
          sum += relative ? (l[i] / errors[i]) * (l[j] / errors[j]) : l[i] * l[j];
        }
        matrix[i][j] = relative && Math.abs(sum) > (i == j ? 0 : 1) ? Math.signum(sum) : sum;
      }
    }
    return matrix;
  }

  /** Returns the number of rows minus the rank of the Jacobian. */
  public int degreesOfFreedom() {
    return degreesOfFreedom;
  }

  /** Returns Σ r², whatever the loss. */
  public double sumOfSquares() {
    return sumOfSquares;
  }

  /** Returns s, the standard deviation of a new observation in units of its sigma. */
  public double scatter() {
    return scatter;
  }

  /** Returns whether s is known to be 1, and was not estimated from the residuals. */
  public boolean hasTrueSigmas() {
    return trueSigmas;
  }

  /**
   * Returns the half-width of an interval at the given level, in standard errors. It comes from
   * Student's distribution, or from the normal distribution if s is known.
   */
  public double quantile(double level) {
    Checks.require(
        level > 0 && level < 1, CovarianceMessages.LEVEL, CovarianceMessages.LEVEL_RANGE, level);
    double below = (1 + level) / 2;
    if (trueSigmas) {
      return new NormalDistribution(null, 0, 1).inverseCumulativeProbability(below);
    }
    return degreesOfFreedom == 0
        ? Double.NaN
        : new TDistribution(null, degreesOfFreedom, QUANTILE_ACCURACY)
            .inverseCumulativeProbability(below);
  }
}
