package io.optim.genetic;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.core.internal.Checks;
import io.optim.genetic.internal.GeneticMessages;
import io.optim.genetic.internal.cmaes.BipopCmaEs;
import io.optim.genetic.internal.population.PopulationMethod;
import io.optim.genetic.internal.population.PopulationMethodBuilder;
import java.util.OptionalInt;

/**
 * The covariance matrix adaptation evolution strategy (CMA-ES), with restarts. It learns how the
 * variables are scaled and correlated, so a rotated or ill-conditioned function does not hinder it.
 * The problem must have a start or finite bounds.
 */
public final class CmaEs {
  private CmaEs() {}

  /** Returns a builder with every setting at its default. */
  public static Builder builder() {
    return new Builder();
  }

  /** Collects the settings of CMA-ES. */
  public static final class Builder {
    private OptionalInt size = OptionalInt.empty();
    private double sigma = 0.25;
    private final PopulationMethodBuilder search = new PopulationMethodBuilder();

    private Builder() {}

    /**
     * Sets the size of the population before the first restart, which must be at least 4. The
     * default for n variables is 4 + 3 ln n, rounded down.
     */
    public Builder populationSize(int members) {
      Checks.atLeast(GeneticMessages.POPULATION_SIZE, members, 4);
      size = OptionalInt.of(members);
      return this;
    }

    /**
     * Sets the initial standard deviation, as a fraction of each variable's range, or of its size
     * if the range is infinite. The default is a quarter.
     */
    public Builder sigma(double fraction) {
      sigma = Checks.positive(literal("sigma"), fraction);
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
     * Sets the stopping rule. The default is the method's own test of convergence. An iteration is
     * one generation.
     */
    public Builder stopWhen(StopRule rule) {
      search.stopWhen(rule);
      return this;
    }

    /** Returns the optimizer. Later changes to this builder do not affect it. */
    public Optimizer build() {
      OptionalInt chosenSize = size;
      double chosenSigma = sigma;
      return search.build(
          literal("CMA-ES"),
          context -> new BipopCmaEs(context, chosenSize, chosenSigma),
          PopulationMethod::budgetLimits);
    }
  }
}
