package io.optim.genetic;

import io.optim.core.Limits;
import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.core.internal.Checks;
import io.optim.core.internal.message.Localizable;
import io.optim.genetic.internal.GeneticMessages;
import io.optim.genetic.internal.ga.GeneticAlgorithm;
import io.optim.genetic.internal.ga.GeneticSettings;
import io.optim.genetic.internal.population.PopulationMethod;
import io.optim.genetic.internal.population.PopulationMethodBuilder;
import io.optim.stopping.Stop;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The real-coded genetic algorithm. Each generation selects members of the population, applies
 * crossover and mutation to them, and chooses the survivors. The result is the best point ever
 * evaluated. Every variable must have finite bounds.
 */
public final class Genetic {
  /**
   * The textbook algorithm has no test of convergence, so by default it stops after this many
   * generations.
   */
  private static final long TEXTBOOK_GENERATIONS = 100;

  private Genetic() {}

  /**
   * Returns a builder whose defaults are the strongest combination that was measured. They are 100
   * members, tournaments of two, blend crossover (α = 0.5) replaced by line crossover (α = 1) for
   * three pairs in ten, a crossover rate of 1, uniform gene mutation at a rate of 0.3, and survival
   * of the best.
   */
  public static Builder builder() {
    return new Builder(false);
  }

  /**
   * Returns a builder of the textbook algorithm. It has Mp = 50 members, roulette-wheel selection,
   * arithmetic crossover with Pc = 0.4, uniform gene mutation with Pm = 0.1, and runs for 100
   * generations. A generation consists of Mp rounds, in each of which one mutant replaces the least
   * fit member.
   */
  public static Builder textbook() {
    return new Builder(true)
        .populationSize(50)
        .selection(Selection.roulette(Fitness.windowed()))
        .crossover(Crossover.arithmetic())
        .crossoverRate(0.4)
        .mutationRate(0.1)
        .replacement(Replacement.generational(0));
  }

  /** Collects the operators and settings of a genetic algorithm. Every setting has a default. */
  public static final class Builder {
    private final boolean textbook;
    private int size = 100;
    private Selection selection = Selection.tournament(2);
    private Crossover crossover = Crossover.blend(0.5).or(Crossover.line(1), 0.3);
    private double crossoverRate = 1;
    private Mutation mutation = Mutation.uniformGene();
    private double mutationRate = 0.3;
    private Replacement replacement = Replacement.best();
    private Optional<Predicate<double[]>> feasible = Optional.empty();
    private List<double[]> initialPoints = List.of();
    private final PopulationMethodBuilder search = new PopulationMethodBuilder();

    private Builder(boolean textbook) {
      this.textbook = textbook;
    }

    /** Sets Mp, the number of members, which must be at least 2. */
    public Builder populationSize(int size) {
      Checks.atLeast(GeneticMessages.POPULATION_SIZE, size, 2);
      this.size = size;
      return this;
    }

    /** Sets the operator that chooses the members which may become parents. */
    public Builder selection(Selection selection) {
      this.selection = Checks.present("selection", selection);
      return this;
    }

    /** Sets the operator that makes two children from two parents. */
    public Builder crossover(Crossover crossover) {
      this.crossover = Checks.present("crossover", crossover);
      return this;
    }

    /** Sets Pc, the probability that a selected member takes part in a crossover. */
    public Builder crossoverRate(double rate) {
      this.crossoverRate = Checks.fraction(GeneticMessages.CROSSOVER_RATE, rate);
      return this;
    }

    /** Sets the operator that changes a member at random. */
    public Builder mutation(Mutation mutation) {
      this.mutation = Checks.present("mutation", mutation);
      return this;
    }

    /** Sets Pm, the probability that a member is mutated. */
    public Builder mutationRate(double rate) {
      this.mutationRate = Checks.fraction(GeneticMessages.MUTATION_RATE, rate);
      return this;
    }

    /**
     * Sets the operator that chooses the survivors. Use {@link Replacement#generational} for
     * elitism.
     */
    public Builder replacement(Replacement replacement) {
      this.replacement = Checks.present("replacement", replacement);
      return this;
    }

    /**
     * Sets a test that every member must pass. The algorithm never evaluates the objective function
     * at a point that fails it.
     */
    public Builder feasibleWhen(Predicate<double[]> test) {
      this.feasible = Optional.of(Checks.present("test", test));
      return this;
    }

    /**
     * Sets points that join the initial population, in addition to the start of the problem. A
     * point outside the bounds is moved to the nearest point inside.
     */
    public Builder initialPoints(double[]... points) {
      this.initialPoints =
          Arrays.stream(Checks.present("points", points))
              .map(x -> Checks.finiteCopy(GeneticMessages.INITIAL_POINT, x))
              .toList();
      return this;
    }

    /**
     * Sets the seed of the random numbers, which makes a run repeatable. Without a seed, each run
     * chooses its own and reports it in the result.
     */
    public Builder seed(long seed) {
      search.seed(seed);
      return this;
    }

    /**
     * Sets the stopping rule. The default is {@link Stop#converged()}. An iteration is one
     * generation.
     */
    public Builder stopWhen(StopRule rule) {
      search.stopWhen(rule);
      return this;
    }

    /** Returns the optimizer. Later changes to this builder do not affect it. */
    public Optimizer build() {
      GeneticSettings settings =
          new GeneticSettings(
              size,
              selection,
              crossover,
              crossoverRate,
              mutation,
              mutationRate,
              replacement,
              feasible,
              initialPoints,
              textbook);
      Localizable name =
          (textbook
                  ? GeneticMessages.TEXTBOOK_GENETIC_ALGORITHM
                  : GeneticMessages.GENETIC_ALGORITHM)
              .with(size, crossoverRate, mutationRate);
      return search.build(
          name,
          context -> new GeneticAlgorithm(settings, context),
          textbook
              ? n -> Limits.none().withIterations(TEXTBOOK_GENERATIONS)
              : PopulationMethod::budgetLimits);
    }
  }
}
