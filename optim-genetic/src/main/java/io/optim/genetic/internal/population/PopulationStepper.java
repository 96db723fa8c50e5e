package io.optim.genetic.internal.population;

import io.optim.core.Cause;
import io.optim.core.Details;
import io.optim.core.Point;
import io.optim.core.Status;
import io.optim.core.Stepper;
import io.optim.core.Verdict;
import io.optim.core.internal.convergence.PoleCheck;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.progress.SearchRegion;
import io.optim.core.internal.verdict.Verdicts;
import io.optim.genetic.internal.GeneticMessages;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Presents a population to the run as a {@link Stepper}. A step is one generation, and the iterate
 * is the best member ever evaluated.
 */
final class PopulationStepper implements Stepper, SearchRegion {
  /** The run gives up after this many generations in which no value was finite. */
  private static final int MAX_NON_FINITE_GENERATIONS = 50;

  private final PopulationContext context;
  private final Population population;
  private final PoleCheck poleCheck;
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
    poleCheck = new PoleCheck(context.evaluator(), population::isAllowed);
    Arrays.stream(population.members)
        .filter(member -> member.violation == 0)
        .forEach(member -> poleCheck.record(member.asPoint()));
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
    // A best member that has landed on a pole by luck has no other iterate near it.
    Member other = population.members[population.members.length - 1];
    if (other.violation == 0) {
      poleCheck.record(other.asPoint());
    }
    Member candidate = population.best();
    stepSize = 0;
    stagnantGenerations++;
    if (candidate != bestMember) {
      bestMember = candidate;
      stepSize = Vectors.distance(candidate.genes, bestPoint.x());
      stagnantGenerations =
          context.differ(candidate.genes, bestPoint.x()) ? 0 : stagnantGenerations;
      bestPoint = candidate.asPoint();
      if (candidate.violation == 0) {
        poleCheck.record(bestPoint);
      }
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
    if (!hasSeenVariation()) {
      return Optional.empty();
    }
    Optional<Verdict> end =
        population.terminationReason(stagnantGenerations).map(Verdicts::converged);
    // The restarts of a search never agree on a value at a pole, so it is examined before each.
    return end.isPresent() || population.hasContracted() ? poleCheck.failure().or(() -> end) : end;
  }

  private boolean hasSeenVariation() {
    return bestPoint.value() < worstInitialValue
        || context.evaluator().constraintLimits().isPresent();
  }

  /** Returns the greatest distance of a member from the best point. */
  @Override
  public double regionSize() {
    return hasSeenVariation() && population.gathersOnlyAtMinima()
        ? Arrays.stream(population.members)
            .mapToDouble(member -> Vectors.distance(member.genes, bestMember.genes))
            .max()
            .orElseThrow()
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public List<Point> members() {
    return Arrays.stream(population.members).map(Member::asPoint).toList();
  }

  @Override
  public boolean makesWholeAttempts() {
    return population.makesWholeAttempts();
  }

  @Override
  public Optional<Verdict> objection() {
    return hasSeenVariation()
        ? poleCheck.failure()
        : Optional.of(Verdicts.noProgress(Cause.PLATEAU, GeneticMessages.ALL_VALUES_EQUAL));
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
