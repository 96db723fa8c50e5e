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
  private static final double PACE = 0.25;

  private static final double FIRST_PACE = 0.1;
  private static final double MOST_GROWTH = 2;

  /** An end beyond this many first steps, or so many steps, is open. */
  private static final double FARTHEST = 1e9;

  private static final int MOST_STEPS = 100;

  /**
   * Many models have a pole at zero. A step goes only this part of the way there unless τ is
   * straight.
   */
  private static final double TOWARDS_ZERO = 0.75;

  private static final double STRAIGHT = 0.1;
  private static final double ACCURACY = 1e-9;
  private static final Optimizer REFIT =
      LeastSquaresMethod.standard(Stop.converged().or(Stop.evaluations(300)));

  private final FitSolution solution;
  private final int parameter;
  private final int[] others;
  private final double allowed;
  private double[] inner;
  private double[] latest;

  private ProfileLikelihood(FitSolution solution, int parameter, double allowed) {
    this.solution = solution;
    this.parameter = parameter;
    this.allowed = allowed;
    others = Arrays.stream(solution.task().varied()).filter(j -> j != parameter).toArray();
    inner = solution.parameters();
    latest = inner;
  }

  /**
   * The end in the direction of {@code reach}, which is where a linear model would have it. It is a
   * bound, or infinite, if the cost never rises so far.
   */
  public static double end(FitSolution solution, int parameter, double allowed, double reach) {
    return new ProfileLikelihood(solution, parameter, allowed).walk(FIRST_PACE * reach);
  }

  private double walk(double firstStep) {
    Bounds box = solution.task().bounds();
    double limit = firstStep > 0 ? box.upper(parameter) : box.lower(parameter);
    double at = inner[parameter];
    double tau = 0;
    double slope = FIRST_PACE / Math.abs(firstStep);
    double step = firstStep;
    for (int k = 0;
        k < MOST_STEPS && at != limit && Math.abs(step) < FARTHEST * Math.abs(firstStep);
        k++) {
      double next = box.clamp(parameter, at + step);
      double nextTau = tau(next);
      if (nextTau >= 1) {
        return crossing(at, tau, next);
      }
      double nextSlope = (nextTau - tau) / Math.abs(next - at);
      step =
          Math.copySign(Math.min(MOST_GROWTH * Math.abs(step), PACE / Math.abs(nextSlope)), step);
      boolean straight = Math.abs(nextSlope - slope) <= STRAIGHT * slope;
      if (!straight
          && step / next < -TOWARDS_ZERO
          && Math.abs(next) > ACCURACY * Math.abs(firstStep)) {
        step = -TOWARDS_ZERO * next;
      }
      inner = latest;
      at = next;
      tau = nextTau;
      slope = nextSlope;
    }
    return limit;
  }

  private double crossing(double inside, double tauInside, double outside) {
    // Each trial begins from the last point inside, so the solver sees one function.
    return new BrentSolver(ACCURACY * Math.abs(outside - inside))
        .solve(
            Integer.MAX_VALUE,
            at -> (at == inside ? tauInside : tau(at)) - 1,
            Math.min(inside, outside),
            Math.max(inside, outside));
  }

  /** τ, at most 2; and 2 where the model is not defined. */
  private double tau(double value) {
    double[] start = FitProblem.with(inner, parameter, value);
    double cost;
    if (others.length == 0) {
      cost = new ResidualEvaluator(solution.task()).cost(start);
      latest = start;
    } else {
      FitObjective held = new FitObjective(solution.task(), others, start);
      Result run = held.minimize(REFIT);
      cost = run.value();
      latest = held.parameters(run.point());
    }
    return Double.isNaN(cost)
        ? 2
        : Math.min(2, Math.sqrt(Math.max(0, cost - solution.cost()) / allowed));
  }
}
