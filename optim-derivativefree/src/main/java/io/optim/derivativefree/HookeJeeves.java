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
 * Hooke and Jeeves's pattern search. It alternates exploratory moves along the coordinate axes with
 * pattern moves along the last successful direction, and each iteration finds a new base point. It
 * can stop short of a minimum on a kink that is not parallel to an axis.
 */
public final class HookeJeeves {
  private HookeJeeves() {}

  /** Returns a builder with an acceleration of 1 and steps that are halved when they fail. */
  public static Builder builder() {
    return new Builder();
  }

  /** Collects the settings of the pattern search. */
  public static final class Builder {
    private InitialSteps steps = InitialSteps.DEFAULT;
    private double acceleration = 1;
    private double reduction = 2;
    private StopRule rule = Stop.converged();

    private Builder() {}

    /**
     * Sets the initial steps Δ, as one length for all variables or one for each. By default each
     * step is a fifth of the size of its variable.
     */
    public Builder steps(double... lengths) {
      steps = InitialSteps.of(lengths);
      return this;
    }

    /**
     * Sets the factor λ of the pattern move x + λ (x − x′), where x is the base point and x′ the
     * previous one.
     */
    public Builder acceleration(double lambda) {
      acceleration = Checks.positive(DerivativeFreeMessages.ACCELERATION, lambda);
      return this;
    }

    /**
     * Sets the number, greater than 1, by which the steps are divided when none of them improves
     * the function.
     */
    public Builder reduction(double divisor) {
      reduction =
          Checks.require(
              divisor > 1 && Double.isFinite(divisor),
              DerivativeFreeMessages.REDUCTION,
              DerivativeFreeMessages.ABOVE_ONE,
              divisor);
      return this;
    }

    /** Sets the stopping rule. The default is {@link Stop#converged()}. */
    public Builder stopWhen(StopRule rule) {
      this.rule = Checks.present("rule", rule);
      return this;
    }

    /** Returns the optimizer. Later changes to this builder do not affect it. */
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
