package io.optim.derivativefree;

import io.optim.core.Optimizer;
import io.optim.core.Point;
import io.optim.core.StopRule;
import io.optim.core.internal.Checks;
import io.optim.derivativefree.internal.BoundedSteps;
import io.optim.derivativefree.internal.DerivativeFreeMessages;
import io.optim.derivativefree.internal.DerivativeFreeMethod;
import io.optim.derivativefree.internal.InitialSteps;
import io.optim.derivativefree.internal.direct.HookeJeevesStepper;
import io.optim.stopping.Stop;

/**
 * Hooke and Jeeves's pattern search. An iteration is a new base point. It can stop on a crease that
 * no axis runs along.
 */
public final class HookeJeeves {
  private HookeJeeves() {}

  /** A builder with λ = 1, and steps that are halved. */
  public static Builder builder() {
    return new Builder();
  }

  /** The settings of the method. */
  public static final class Builder {
    private InitialSteps steps = InitialSteps.DEFAULT;
    private double acceleration = 1;
    private double reduction = 2;
    private StopRule rule = Stop.converged();

    private Builder() {}

    /**
     * The first steps Δ: one for all variables, or one for each. By default they are a fifth of
     * each one's size.
     */
    public Builder steps(double... lengths) {
      steps = InitialSteps.of(lengths);
      return this;
    }

    /** λ in the pattern move x + λ (x − the base before). */
    public Builder acceleration(double lambda) {
      acceleration = Checks.positive(DerivativeFreeMessages.ACCELERATION, lambda);
      return this;
    }

    /** What the steps are divided by when none helps. */
    public Builder reduction(double divisor) {
      reduction =
          Checks.require(
              divisor > 1 && Double.isFinite(divisor),
              DerivativeFreeMessages.REDUCTION,
              DerivativeFreeMessages.ABOVE_ONE,
              divisor);
      return this;
    }

    /** The stopping rule, in place of {@link Stop#converged()}. */
    public Builder stopWhen(StopRule rule) {
      this.rule = Checks.present("rule", rule);
      return this;
    }

    /** The optimizer. Later changes to this builder do not affect it. */
    public Optimizer build() {
      InitialSteps given = steps;
      double lambda = acceleration;
      double divisor = reduction;
      return Optimizer.of(
          new DerivativeFreeMethod(
              DerivativeFreeMessages.HOOKE_JEEVES,
              f -> {
                given.checkDimension(f);
                Point start = BoundedSteps.evaluateStart(f);
                return new HookeJeevesStepper(
                    f, start, given.lengthsAt(f, start.x()), lambda, divisor);
              }),
          rule);
    }
  }
}
