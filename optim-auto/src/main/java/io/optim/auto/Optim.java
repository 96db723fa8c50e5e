package io.optim.auto;

import io.optim.auto.internal.portfolio.AutomaticMethod;
import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.core.internal.Checks;
import io.optim.stopping.Stop;

/**
 * The entry point that chooses a method to suit the problem. The choice depends on whether the
 * problem has constraints, is a sum of squares, and has a start or only finite bounds. The reason
 * in the result says which methods ran. The choices may improve between releases.
 */
public final class Optim {
  private Optim() {}

  /**
   * Returns the optimizer to use unless you have a reason to prefer a particular method. The same
   * problem always gives the same result.
   */
  public static Optimizer auto() {
    return builder().build();
  }

  /** Returns a builder whose defaults give {@link #auto()}. */
  public static Builder builder() {
    return new Builder();
  }

  /** Collects the settings of the automatic optimizer. */
  public static final class Builder {
    private long seed;
    private StopRule rule = Stop.converged();

    private Builder() {}

    /** Sets the seed of the random numbers that a global search uses. The default is 0. */
    public Builder seed(long chosen) {
      seed = chosen;
      return this;
    }

    /**
     * Sets the stopping rule. The default is {@link Stop#converged()}. If the rule limits the
     * evaluations, a global search divides that budget among its methods and spends it. A global
     * search meets a tolerance only at the end of a round.
     *
     * <p>A rule on the gradient applies to the function's own gradient, or else to differences. At
     * a minimum that has none, as at a kink or in noise, the run ends with the cause {@code
     * RULE_NOT_MET}.
     */
    public Builder stopWhen(StopRule rule) {
      this.rule = Checks.present("rule", rule);
      return this;
    }

    /** Returns the optimizer. Later changes to this builder do not affect it. */
    public Optimizer build() {
      return Optimizer.of(new AutomaticMethod(seed, rule.needsGradient()), rule);
    }
  }
}
