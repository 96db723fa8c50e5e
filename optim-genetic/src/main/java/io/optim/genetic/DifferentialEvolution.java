package io.optim.genetic;

import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.core.internal.Checks;
import io.optim.genetic.internal.GeneticMessages;
import io.optim.genetic.internal.de.LShade;
import io.optim.genetic.internal.population.PopulationMethod;
import io.optim.genetic.internal.population.PopulationMethodBuilder;
import io.optim.stopping.Stop;
import java.util.OptionalInt;

/**
 * Differential evolution that adapts its own parameters, after L-SHADE (Tanabe and Fukunaga 2014).
 * Every variable must have finite bounds. If the population collapses before the stopping rule is
 * met, the search restarts with a new one.
 */
public final class DifferentialEvolution {
  private DifferentialEvolution() {}

  /**
   * Returns a builder, whose defaults need no tuning. A limit on evaluations in the stopping rule
   * also sets how fast the population shrinks.
   */
  public static Builder builder() {
    return new Builder();
  }

  /** Collects the settings of differential evolution. */
  public static final class Builder {
    private OptionalInt size = OptionalInt.empty();
    private final PopulationMethodBuilder search = new PopulationMethodBuilder();

    private Builder() {}

    /**
     * Sets the initial size of the population, which must be at least 4 and shrinks during a run.
     * The default is about 18 times the number of variables, and less if the limit on evaluations
     * is tight.
     */
    public Builder populationSize(int size) {
      Checks.atLeast(GeneticMessages.POPULATION_SIZE, size, 4);
      this.size = OptionalInt.of(size);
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
      OptionalInt chosenSize = size;
      return search.build(
          GeneticMessages.DIFFERENTIAL_EVOLUTION,
          context -> new LShade(context, chosenSize),
          PopulationMethod::budgetLimits);
    }
  }
}
