package io.optim.leastsquares;

import io.optim.core.Optimizer;
import io.optim.core.Status;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.Localizable;
import io.optim.leastsquares.internal.model.FitProblem;
import io.optim.leastsquares.internal.search.InitialGuess;
import io.optim.leastsquares.internal.search.SubsampleWarmStart;
import io.optim.leastsquares.internal.solver.LeastSquaresMethod;
import io.optim.leastsquares.internal.statistics.Covariance;
import io.optim.leastsquares.internal.statistics.FitSolution;
import io.optim.stopping.Stop;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The solution of a fit together with its covariance, and the procedure that finds them from a
 * complete or partial start.
 *
 * @param solution where the optimizer ended
 * @param covariance the covariance of the parameters there
 * @param warnings a warning if the user's start was replaced or should have been, and otherwise
 *     none
 */
record Estimation(FitSolution solution, Covariance covariance, List<Localizable> warnings) {
  /** Two fits whose costs differ by less than this fraction count as the same minimum. */
  private static final double MIN_RELATIVE_IMPROVEMENT = 1e-6;

  /** Sets the default limit on evaluations, at ten times what the hardest NIST data set needs. */
  private static final int EVALUATIONS_PER_PARAMETER = 300;

  /**
   * Solves the problem. A NaN in the start marks a value to be searched for.
   *
   * <p>The user's start may lead to an unreliable fit, lie on a plateau, or use up the default
   * limit on evaluations. The fit is then repeated from a start that is wholly searched for. The
   * second fit is returned if its cost is lower, or if it is no higher and only the first fit is
   * unreliable.
   */
  static Estimation of(
      FitProblem problem, double[] start, Optional<Optimizer> chosen, boolean trueSigmas) {
    Optimizer optimizer =
        chosen.orElseGet(
            () ->
                LeastSquaresMethod.standard(
                    Stop.converged()
                        .or(Stop.evaluations(EVALUATIONS_PER_PARAMETER * (start.length + 1L)))));
    Optional<FitSolution> warmStarted =
        chosen.isEmpty() && Vectors.isFinite(start)
            ? solveWithWarmStart(problem, start, optimizer)
            : Optional.empty();
    Estimation first =
        of(
            warmStarted.orElseGet(
                () ->
                    FitSolution.from(
                        problem,
                        Vectors.isFinite(start) ? start : InitialGuess.complete(problem, start),
                        optimizer)),
            trueSigmas,
            List.of());
    int[] varied = problem.varied();
    boolean plateau = first.solution.startedOnPlateau() && first.solution.run().converged();
    if (!(plateau
            || first.isUnreliable()
            || (chosen.isEmpty() && first.solution.run().status() == Status.EVALUATION_LIMIT))
        || Arrays.stream(varied).allMatch(j -> Double.isNaN(start[j]))) {
      return first;
    }
    if (problem.budget().ending().isPresent()) {
      return first.withWarningIfCutShort(problem);
    }
    double[] noStart = FitProblem.place(start, varied, Vectors.filled(varied.length, Double.NaN));
    Estimation second =
        of(
            FitSolution.from(problem, InitialGuess.complete(problem, noStart), optimizer),
            trueSigmas,
            List.of(FitMessages.START_REPLACED));
    double before = first.solution.cost();
    double after = second.solution.cost();
    boolean better =
        after < before * (1 - MIN_RELATIVE_IMPROVEMENT)
            || (!Double.isFinite(before) && Double.isFinite(after));
    return better
            || (first.isUnreliable()
                && !second.isUnreliable()
                && after <= before * (1 + MIN_RELATIVE_IMPROVEMENT))
        ? second
        : first.withWarningIfCutShort(problem);
  }

  /**
   * Returns this fit from the user's start, with a warning if the search for a better was cut
   * short.
   */
  private Estimation withWarningIfCutShort(FitProblem problem) {
    return problem.budget().ending().isPresent()
        ? new Estimation(solution, covariance, List.of(FitMessages.SEARCH_CUT_SHORT))
        : this;
  }

  /**
   * Solves on a sample of the rows first, and then on all of them. Returns nothing if the table is
   * short, a run fails, or the sample proves unrepresentative.
   */
  private static Optional<FitSolution> solveWithWarmStart(
      FitProblem problem, double[] start, Optimizer optimizer) {
    return SubsampleWarmStart.of(problem, start)
        .flatMap(
            warmStart ->
                Optional.of(FitSolution.from(problem, warmStart.parameters(), optimizer))
                    .filter(
                        end ->
                            end.run().status() == Status.STOPPED
                                || (end.run().converged()
                                    && warmStart.agreesWith(
                                        end.triangle(), problem.data().rows()))));
  }

  private static Estimation of(
      FitSolution solution, boolean trueSigmas, List<Localizable> warnings) {
    return new Estimation(solution, new Covariance(solution, trueSigmas), warnings);
  }

  /**
   * Returns whether the run failed or left a parameter undetermined. Reaching a limit or being
   * stopped does not count, since the user asked for that.
   */
  private boolean isUnreliable() {
    return switch (solution.run().status()) {
      case CONVERGED ->
          IntStream.range(0, solution.parameters().length).anyMatch(covariance::isUndetermined);
      case NO_PROGRESS, NOT_FINITE -> true;
      default -> false;
    };
  }
}
