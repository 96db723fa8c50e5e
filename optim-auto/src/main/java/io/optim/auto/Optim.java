package io.optim.auto;

import io.optim.core.Evaluator;
import io.optim.core.Limits;
import io.optim.core.Method;
import io.optim.core.Optimizer;
import io.optim.core.Stepper;
import io.optim.core.StopRule;
import io.optim.core.internal.Checks;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.stopping.Stop;
import java.util.Optional;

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
      return Optimizer.of(new Choice(seed), rule);
    }
  }

  private record Choice(long seed) implements Method, Localizable {
    /** The stages end by themselves; this ends a global search whose rule is never met. */
    private static final long MOST_ITERATIONS = 200_000;

    @Override
    public Stepper start(Evaluator f) {
      return f.hasStart()
          ? new LocalRoute(f, Optional.empty(), Long.MAX_VALUE, true, seed)
          : new GlobalPortfolio(f, seed);
    }

    @Override
    public boolean honoursBounds() {
      return true;
    }

    @Override
    public boolean honoursConstraints() {
      return true;
    }

    @Override
    public Limits defaultLimits(int dimension) {
      return Limits.none().withIterations(MOST_ITERATIONS + 200L * dimension);
    }

    @Override
    public Message message() {
      return AutoMessages.AUTOMATIC_METHOD.message();
    }

    @Override
    public String toString() {
      return message().toString();
    }
  }
}
