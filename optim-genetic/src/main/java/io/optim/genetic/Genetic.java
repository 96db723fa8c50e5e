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
 * The real-coded genetic algorithm, on a finite box. A generation selects members, crosses and
 * mutates them, and chooses survivors. The answer is the best point ever seen.
 */
public final class Genetic {
  private static final long TEXTBOOK_GENERATIONS = 100;

  private Genetic() {}

  /**
   * A builder whose defaults are the strongest combination measured: 100 members, tournaments of
   * two, blend crossover (α = 0.5) with line crossover (α = 1) for three pairs in ten, Pc = 1,
   * uniform gene mutation with Pm = 0.3, and survival of the best.
   */
  public static Builder builder() {
    return new Builder(false);
  }

  /**
   * A builder set to the textbook algorithm: Mp = 50, roulette, arithmetic crossover with Pc = 0.4,
   * uniform gene mutation with Pm = 0.1, and 100 generations. One mutant replaces the least fit
   * member, and a generation is Mp such rounds.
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

  /** Combines the parts of a genetic algorithm. Every setting has a default. */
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

    /** Mp, the number of members. */
    public Builder populationSize(int size) {
      Checks.atLeast(GeneticMessages.POPULATION_SIZE, size, 2);
      this.size = size;
      return this;
    }

    /** Who may breed. */
    public Builder selection(Selection selection) {
      this.selection = Checks.present("selection", selection);
      return this;
    }

    /** How two parents make two children. */
    public Builder crossover(Crossover crossover) {
      this.crossover = Checks.present("crossover", crossover);
      return this;
    }

    /** Pc, the probability that a selected member becomes a parent. */
    public Builder crossoverRate(double rate) {
      this.crossoverRate = Checks.fraction(GeneticMessages.CROSSOVER_RATE, rate);
      return this;
    }

    /** How a member gives a mutant. */
    public Builder mutation(Mutation mutation) {
      this.mutation = Checks.present("mutation", mutation);
      return this;
    }

    /** Pm, the probability that a member gives a mutant. */
    public Builder mutationRate(double rate) {
      this.mutationRate = Checks.fraction(GeneticMessages.MUTATION_RATE, rate);
      return this;
    }

    /** Who survives; {@link Replacement#generational} sets an elite. */
    public Builder replacement(Replacement replacement) {
      this.replacement = Checks.present("replacement", replacement);
      return this;
    }

    /**
     * A test that every member must pass. This algorithm never calls f at a point that fails it.
     */
    public Builder feasibleWhen(Predicate<double[]> test) {
      this.feasible = Optional.of(Checks.present("test", test));
      return this;
    }

    /**
     * Known points for the first population, beside the problem's start. They are moved inside the
     * box.
     */
    public Builder initialPoints(double[]... points) {
      this.initialPoints =
          Arrays.stream(Checks.present("points", points))
              .map(x -> Checks.finiteCopy(GeneticMessages.INITIAL_POINT, x))
              .toList();
      return this;
    }

    /** The seed. Without one, each run picks its own and reports it in the result. */
    public Builder seed(long seed) {
      search.seed(seed);
      return this;
    }

    /** The stopping rule, in place of {@link Stop#converged()}. An iteration is a generation. */
    public Builder stopWhen(StopRule rule) {
      search.stopWhen(rule);
      return this;
    }

    /** The optimizer. Later changes to this builder do not affect it. */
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
