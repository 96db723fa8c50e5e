package io.optim.genetic.internal.population;

import io.optim.core.Limits;
import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.core.internal.Checks;
import io.optim.core.internal.message.Localizable;
import io.optim.stopping.Stop;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.IntFunction;

/** The settings that the builders of all population methods share: a seed and a stopping rule. */
public final class PopulationMethodBuilder {
  private OptionalLong seed = OptionalLong.empty();
  private StopRule rule = Stop.converged();

  /** Creates the settings with no seed and the method's own test of convergence. */
  public PopulationMethodBuilder() {}

  /** Fixes the seed of the random numbers. */
  public void seed(long chosen) {
    seed = OptionalLong.of(chosen);
  }

  /** Sets the stopping rule. */
  public void stopWhen(StopRule chosen) {
    rule = Checks.present("rule", chosen);
  }

  /**
   * Returns an optimizer with these settings, given how to create the population of a run and the
   * default limits for a number of variables.
   */
  public Optimizer build(
      Localizable name,
      Function<PopulationContext, Population> populationFactory,
      IntFunction<Limits> limits) {
    return Optimizer.of(new PopulationMethod(name, seed, populationFactory, limits), rule);
  }
}
