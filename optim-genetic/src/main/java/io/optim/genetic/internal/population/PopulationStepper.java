package io.optim.genetic.internal.population;

import io.optim.core.Cause;
import io.optim.core.Details;
import io.optim.core.Point;
import io.optim.core.Status;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.verdict.Verdicts;
import io.optim.genetic.internal.GeneticMessages;
import java.util.Arrays;
import java.util.Optional;

/**
 * Presents a population to the run as a {@link Stepper}. A step is one generation, and the iterate
 * is the best member ever evaluated.
 */
final class PopulationStepper implements Stepper {
  /** The run gives up after this many generations in which no value was finite. */
  private static final int MAX_NON_FINITE_GENERATIONS = 50;

  private final PopulationContext context;
  private final Population population;
  private final double worstInitialValue;
  private Member bestMember;
  private Point bestPoint;
  private double stepSize;

  /** The number of generations since the best point last moved to a distinct point. */
  private long stagnantGenerations;

  PopulationStepper(PopulationContext context, Population population) {
    this.context = context;
    this.population = population;
    bestMember = population.best();
    bestPoint = bestMember.asPoint();
    // Convergence requires a value below this one, which any variation in f provides.
    worstInitialValue = Arrays.stream(Member.values(population.members)).max().orElseThrow();
  }

  @Override
  public Point current() {
    return bestPoint;
  }

  @Override
  public Optional<Verdict> step() {
    if (context.evaluator().evaluations() == 0) {
      return Optional.of(Verdicts.of(Status.NOT_FINITE, GeneticMessages.NO_POINT_PASSED_THE_TEST));
    }
    if (!Double.isFinite(bestPoint.value()) && stagnantGenerations >= MAX_NON_FINITE_GENERATIONS) {
      return Optional.of(
          Verdicts.of(
              Status.NOT_FINITE, GeneticMessages.NO_FINITE_VALUE.with(MAX_NON_FINITE_GENERATIONS)));
    }
    population.advance();
    Member candidate = population.best();
    stepSize = 0;
    stagnantGenerations++;
    if (candidate != bestMember) {
      bestMember = candidate;
      stepSize = Vectors.distance(candidate.genes, bestPoint.x());
      stagnantGenerations =
          context.differ(candidate.genes, bestPoint.x()) ? 0 : stagnantGenerations;
      bestPoint = candidate.asPoint();
    }
    return Optional.empty();
  }

  @Override
  public double stepSize() {
    return stepSize;
  }

  /**
   * Returns a verdict once the population has nothing more to gain. Without constraints, a search
   * that has not improved on its worst initial value has found nothing, and so does not converge.
   */
  @Override
  public Optional<Verdict> convergence() {
    if (bestMember.violation > 0) {
      return population
          .terminationReason(stagnantGenerations)
          .map(
              reason ->
                  Verdicts.noProgress(
                      Cause.INFEASIBLE, GeneticMessages.NO_FEASIBLE_POINT.with(reason)));
    }
    return bestPoint.value() < worstInitialValue
            || context.evaluator().constraintLimits().isPresent()
        ? population.terminationReason(stagnantGenerations).map(Verdicts::converged)
        : Optional.empty();
  }

  /**
   * Records the members and their spread, which is their root mean square distance from their
   * centroid.
   */
  @Override
  public void describe(Details details) {
    double[][] genes =
        Arrays.stream(population.members).map(member -> member.genes).toArray(double[][]::new);
    double[] centre = new double[bestPoint.x().length];
    for (double[] x : genes) {
      Vectors.addScaled(centre, 1.0 / genes.length, x, centre);
    }
    details.put(
        "spread",
        Math.sqrt(
            Arrays.stream(genes).mapToDouble(x -> Math.pow(Vectors.distance(x, centre), 2)).sum()
                / genes.length));
    details.putPopulation(genes);
  }
}
