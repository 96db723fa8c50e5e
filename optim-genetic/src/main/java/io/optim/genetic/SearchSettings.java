package io.optim.genetic;

import io.optim.core.Limits;
import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.core.internal.Checks;
import io.optim.core.internal.message.Localizable;
import io.optim.stopping.Stop;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.IntFunction;

/** What the builder of every global search holds: a seed and a stopping rule. */
final class SearchSettings {
  private OptionalLong seed = OptionalLong.empty();
  private StopRule rule = Stop.converged();

  void seed(long chosen) {
    seed = OptionalLong.of(chosen);
  }

  void stopWhen(StopRule chosen) {
    rule = Checks.present("rule", chosen);
  }

  Optimizer build(
      Localizable name,
      Function<PopulationContext, Population> founder,
      IntFunction<Limits> limits) {
    return Optimizer.of(new GlobalSearch(name, seed, founder, limits), rule);
  }
}
