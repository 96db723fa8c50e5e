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

/** From a start, whole or not, to a solution with its covariance. */
record Estimation(FitSolution solution, Covariance covariance, List<Localizable> warnings) {
  /** A second fit must be lower by this part to be another fit, and not the same one again. */
  private static final double MIN_RELATIVE_IMPROVEMENT = 1e-6;

  /** The default limit for each parameter: ten times what the hardest of NIST's sets needs. */
  private static final int EVALUATIONS_PER_PARAMETER = 300;

  /** NaN in the start is a value to be found. If a user's start leads nowhere, it is set aside. */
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
        : first;
  }

  private static Optional<FitSolution> solveWithWarmStart(
      FitProblem problem, double[] start, Optimizer optimizer) {
    return SubsampleWarmStart.of(problem, start)
        .flatMap(
            warmStart ->
                Optional.of(FitSolution.from(problem, warmStart.parameters(), optimizer))
                    .filter(
                        end ->
                            end.run().converged()
                                && warmStart.agreesWith(end.triangle(), problem.data().rows())));
  }

  private static Estimation of(
      FitSolution solution, boolean trueSigmas, List<Localizable> warnings) {
    return new Estimation(solution, new Covariance(solution, trueSigmas), warnings);
  }

  /** Whether the run failed or left a parameter open. A limit or a stop is the user's doing. */
  private boolean isUnreliable() {
    return switch (solution.run().status()) {
      case CONVERGED ->
          IntStream.range(0, solution.parameters().length).anyMatch(covariance::isUndetermined);
      case NO_PROGRESS, NOT_FINITE -> true;
      default -> false;
    };
  }
}
