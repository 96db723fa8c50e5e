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
 * Differential evolution that adapts its own parameters, on a finite box, after L-SHADE (Tanabe and
 * Fukunaga 2014). If its population collapses and the stopping rule goes on, it starts afresh.
 */
public final class DifferentialEvolution {
  private DifferentialEvolution() {}

  /** A builder. Nothing needs tuning; a limit on evaluations also paces the search. */
  public static Builder builder() {
    return new Builder();
  }

  /** The settings of differential evolution. */
  public static final class Builder {
    private OptionalInt size = OptionalInt.empty();
    private final PopulationMethodBuilder search = new PopulationMethodBuilder();

    private Builder() {}

    /**
     * The first number of members, which then shrinks. The default is 18 n, less on a tight budget.
     */
    public Builder populationSize(int size) {
      Checks.atLeast(GeneticMessages.POPULATION_SIZE, size, 4);
      this.size = OptionalInt.of(size);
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
      OptionalInt chosenSize = size;
      return search.build(
          GeneticMessages.DIFFERENTIAL_EVOLUTION,
          context -> new LShade(context, chosenSize),
          PopulationMethod::budgetLimits);
    }
  }
}
