package io.optim.leastsquares.internal.statistics;

import io.optim.core.Bounds;
import io.optim.core.Optimizer;
import io.optim.core.Result;
import io.optim.leastsquares.internal.model.FitObjective;
import io.optim.leastsquares.internal.model.FitProblem;
import io.optim.leastsquares.internal.model.ResidualEvaluator;
import io.optim.leastsquares.internal.solver.LeastSquaresMethod;
import io.optim.stopping.Stop;
import java.util.Arrays;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * Finds one end of a profile-likelihood interval. It fixes one parameter further and further from
 * its best value, and fits the others again, until the cost has risen by the allowed amount.
 *
 * <p>The steps are controlled by τ = √(increase / allowed increase), which is linear in the
 * parameter for a linear model, and is 1 at the end of the interval. Once τ exceeds 1, Brent's
 * method finds the crossing.
 */
public final class ProfileLikelihood {
  /** A step aims to add this much to τ, so that the other parameters stay in their basin. */
  private static final double TAU_STEP = 0.25;

  /** The first step aims at this τ, according to the linearised model. */
  private static final double FIRST_TAU_STEP = 0.1;

  /** A step is at most this many times as long as the one before. */
  private static final double MAX_STEP_GROWTH = 2;

  /** The interval is taken to be open once a step is this many times as long as the first. */
  private static final double MAX_TOTAL_GROWTH = 1e9;

  /** The interval is taken to be open if τ is still below 1 after this many steps. */
  private static final int MAX_STEPS = 100;

  /**
   * Unless τ is linear, a step covers at most this fraction of the distance to zero, because many
   * models have a pole there.
   */
  private static final double MAX_FRACTION_TO_ZERO = 0.75;

  /** τ counts as linear if its slope changes by at most this fraction from one step to the next. */
  private static final double LINEARITY_TOLERANCE = 0.1;

  /**
   * The crossing is found to this fraction of the last step. A parameter within this fraction of
   * the first step from zero may step across zero.
   */
  private static final double RELATIVE_ACCURACY = 1e-9;

  /** Caps τ, so that the root finder sees finite values even where the model is not defined. */
  private static final double MAX_TAU = 2;

  private static final Optimizer REFIT =
      LeastSquaresMethod.standard(Stop.converged().or(Stop.evaluations(300)));

  private final FitSolution solution;
  private final int parameter;
  private final int[] others;
  private final double allowedIncrease;
  private double[] lastInside;
  private double[] latest;

  private ProfileLikelihood(FitSolution solution, int parameter, double allowedIncrease) {
    this.solution = solution;
    this.parameter = parameter;
    this.allowedIncrease = allowedIncrease;
    others = Arrays.stream(solution.problem().varied()).filter(j -> j != parameter).toArray();
    lastInside = solution.parameters();
    latest = lastInside;
  }

  /**
   * Returns one end of the interval. If the cost never rises far enough, the end is the parameter's
   * bound, which may be infinite.
   *
   * @param linearOffset the signed distance from the best value to the end for a linear model
   */
  public static double end(
      FitSolution solution, int parameter, double allowedIncrease, double linearOffset) {
    return new ProfileLikelihood(solution, parameter, allowedIncrease)
        .search(FIRST_TAU_STEP * linearOffset);
  }

  private double search(double firstStep) {
    Bounds box = solution.problem().bounds();
    double limit = firstStep > 0 ? box.upper(parameter) : box.lower(parameter);
    double at = lastInside[parameter];
    double tau = 0;
    double slope = FIRST_TAU_STEP / Math.abs(firstStep);
    double step = firstStep;
    for (int k = 0;
        k < MAX_STEPS && at != limit && Math.abs(step) < MAX_TOTAL_GROWTH * Math.abs(firstStep);
        k++) {
      double next = box.clamp(parameter, at + step);
      double nextTau = tau(next);
      if (nextTau >= 1) {
        return crossing(at, tau, next);
      }
      double nextSlope = (nextTau - tau) / Math.abs(next - at);
      step =
          Math.copySign(
              Math.min(MAX_STEP_GROWTH * Math.abs(step), TAU_STEP / Math.abs(nextSlope)), step);
      boolean linear = Math.abs(nextSlope - slope) <= LINEARITY_TOLERANCE * slope;
      if (!linear
          && step / next < -MAX_FRACTION_TO_ZERO
          && Math.abs(next) > RELATIVE_ACCURACY * Math.abs(firstStep)) {
        step = -MAX_FRACTION_TO_ZERO * next;
      }
      lastInside = latest;
      at = next;
      tau = nextTau;
      slope = nextSlope;
    }
    return limit;
  }

  private double crossing(double inside, double tauInside, double outside) {
    // Every refit starts from the last point inside, so that the solver sees one fixed function.
    return new BrentSolver(RELATIVE_ACCURACY * Math.abs(outside - inside))
        .solve(
            Integer.MAX_VALUE,
            at -> (at == inside ? tauInside : tau(at)) - 1,
            Math.min(inside, outside),
            Math.max(inside, outside));
  }

  /**
   * Refits with the parameter fixed at the value, and returns τ. Returns the cap if the cost is
   * NaN.
   */
  private double tau(double value) {
    double[] start = FitProblem.with(lastInside, parameter, value);
    double cost;
    if (others.length == 0) {
      cost = new ResidualEvaluator(solution.problem()).cost(start);
      latest = start;
    } else {
      FitObjective objective = new FitObjective(solution.problem(), others, start);
      Result run = objective.minimize(REFIT);
      cost = run.value();
      latest = objective.parameters(run.point());
    }
    return Double.isNaN(cost)
        ? MAX_TAU
        : Math.min(MAX_TAU, Math.sqrt(Math.max(0, cost - solution.cost()) / allowedIncrease));
  }
}
