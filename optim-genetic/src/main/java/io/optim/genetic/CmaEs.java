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
 * The evolution strategy with covariance matrix adaptation, and restarts. It does not mind how the
 * variables are rotated or scaled, and needs a start or a finite box.
 */
public final class CmaEs {
  private CmaEs() {}

  /** A builder with every setting at its default. */
  public static Builder builder() {
    return new Builder();
  }

  /** The settings of the strategy. */
  public static final class Builder {
    private OptionalInt size = OptionalInt.empty();
    private double sigma = 0.25;
    private final PopulationMethodBuilder search = new PopulationMethodBuilder();

    private Builder() {}

    /** The members of the first run; by default 4 + 3 ln n. */
    public Builder populationSize(int members) {
      Checks.atLeast(GeneticMessages.POPULATION_SIZE, members, 4);
      size = OptionalInt.of(members);
      return this;
    }

    /**
     * The first deviation, as a part of each variable's range, or of its size if it has none; by
     * default a quarter.
     */
    public Builder sigma(double fraction) {
      sigma = Checks.positive(literal("sigma"), fraction);
      return this;
    }

    /** The seed that repeats a run. Without one, each run picks its own and reports it. */
    public Builder seed(long seed) {
      search.seed(seed);
      return this;
    }

    /** The stopping rule, in place of the method's own test. */
    public Builder stopWhen(StopRule rule) {
      search.stopWhen(rule);
      return this;
    }

    /** The optimizer. Later changes to this builder do not affect it. */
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
