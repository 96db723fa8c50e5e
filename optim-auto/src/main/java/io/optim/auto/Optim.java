package io.optim.auto;

import io.optim.auto.internal.portfolio.AutomaticMethod;
import io.optim.core.Optimizer;
import io.optim.core.StopRule;
import io.optim.core.internal.Checks;
import io.optim.stopping.Stop;

/**
 * Chooses the method by the problem: constraints, a sum of squares, a start, or only a finite box.
 * The result's reason says which methods ran. The choices may improve between releases.
 */
public final class Optim {
  private Optim() {}

  /**
   * The optimizer to use when you have no opinion. The same problem always gives the same result.
   */
  public static Optimizer auto() {
    return builder().build();
  }

  /** A builder whose defaults give {@link #auto()}. */
  public static Builder builder() {
    return new Builder();
  }

  /** The few settings that there are. */
  public static final class Builder {
    private long seed;
    private StopRule rule = Stop.converged();

    private Builder() {}

    /** The seed of a global search; by default 0. */
    public Builder seed(long chosen) {
      seed = chosen;
      return this;
    }

    /**
     * The stopping rule, in place of {@link Stop#converged()}. A global search plans for a limit on
     * evaluations, and spends it.
     */
    public Builder stopWhen(StopRule rule) {
      this.rule = Checks.present("rule", rule);
      return this;
    }

    /** The optimizer. Later changes to this builder do not affect it. */
    public Optimizer build() {
      return Optimizer.of(new AutomaticMethod(seed), rule);
    }
  }
}
