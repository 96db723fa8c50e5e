package io.optim.genetic.internal.population;

import io.optim.core.Cause;
import io.optim.core.Details;
import io.optim.core.Point;
import io.optim.core.Status;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.run.Verdicts;
import io.optim.genetic.internal.GeneticMessages;
import java.util.Arrays;
import java.util.Optional;

/** Shows a population to the run: the iterate is the best member ever seen. */
final class Generations implements Stepper {
  private static final int MOST_BARREN_GENERATIONS = 50;

  private final PopulationContext habitat;
  private final Population population;
  private final double firstValue;
  private Member leader;
  private Point best;
  private double stepSize;
  private long idle;

  Generations(PopulationContext habitat, Population population) {
    this.habitat = habitat;
    this.population = population;
    leader = population.champion();
    best = leader.asPoint();
    // The worst, so that any slope at all counts as relief.
    firstValue = Arrays.stream(Member.values(population.members)).max().orElseThrow();
  }

  @Override
  public Point current() {
    return best;
  }

  @Override
  public Optional<Verdict> step() {
    if (habitat.evaluator().evaluations() == 0) {
      return Optional.of(Verdicts.of(Status.NOT_FINITE, GeneticMessages.NO_POINT_PASSED_THE_TEST));
    }
    if (!Double.isFinite(best.value()) && idle >= MOST_BARREN_GENERATIONS) {
      return Optional.of(
          Verdicts.of(
              Status.NOT_FINITE, GeneticMessages.NO_FINITE_VALUE.with(MOST_BARREN_GENERATIONS)));
    }
    population.advance();
    Member champion = population.champion();
    stepSize = 0;
    idle++;
    if (champion != leader) {
      leader = champion;
      stepSize = Vectors.distance(champion.genes, best.x());
      idle = habitat.differ(champion.genes, best.x()) ? 0 : idle;
      best = champion.asPoint();
    }
    return Optional.empty();
  }

  @Override
  public double stepSize() {
    return stepSize;
  }

  /** A search that has seen one value only has found nothing, however still its population is. */
  @Override
  public Optional<Verdict> convergence() {
    if (leader.violation > 0) {
      return population
          .exhausted(idle)
          .map(
              reason ->
                  Verdicts.noProgress(
                      Cause.INFEASIBLE, GeneticMessages.NO_FEASIBLE_POINT.with(reason)));
    }
    return best.value() < firstValue || habitat.evaluator().constraintLimits().isPresent()
        ? population.exhausted(idle).map(Verdicts::converged)
        : Optional.empty();
  }

  /** The spread is the root mean square distance of the members from their centre. */
  @Override
  public void describe(Details details) {
    double[][] genes =
        Arrays.stream(population.members).map(member -> member.genes).toArray(double[][]::new);
    double[] centre = new double[best.x().length];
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
