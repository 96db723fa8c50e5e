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
 * Finds an end of a profile interval. It holds one parameter further and further from its best
 * value, and fits the others anew, until the cost has risen by the allowed amount. It watches τ =
 * √(rise / allowed), which is a straight line for a linear model, and is 1 at the end.
 */
public final class ProfileLikelihood {
  /** A step aims to add this much to τ, so that the other parameters stay in their basin. */
  private static final double TAU_STEP = 0.25;

  private static final double FIRST_TAU_STEP = 0.1;
  private static final double MAX_STEP_GROWTH = 2;

  /** An end beyond this many first steps, or so many steps, is open. */
  private static final double MAX_TOTAL_GROWTH = 1e9;

  private static final int MAX_STEPS = 100;

  /**
   * Many models have a pole at zero. A step goes only this part of the way there unless τ is
   * straight.
   */
  private static final double MAX_FRACTION_TO_ZERO = 0.75;

  private static final double LINEARITY_TOLERANCE = 0.1;
  private static final double RELATIVE_ACCURACY = 1e-9;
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
   * The end in the direction of {@code linearOffset}, which is where a linear model would have it.
   * It is a bound, or infinite, if the cost never rises so far.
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
    // Each trial begins from the last point inside, so the solver sees one function.
    return new BrentSolver(RELATIVE_ACCURACY * Math.abs(outside - inside))
        .solve(
            Integer.MAX_VALUE,
            at -> (at == inside ? tauInside : tau(at)) - 1,
            Math.min(inside, outside),
            Math.max(inside, outside));
  }

  /** τ, at most 2; and 2 where the model is not defined. */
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
