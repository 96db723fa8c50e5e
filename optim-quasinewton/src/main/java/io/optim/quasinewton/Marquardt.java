package io.optim.quasinewton;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.Evaluator;
import io.optim.core.Method;
import io.optim.core.Optimizer;
import io.optim.core.Stepper;
import io.optim.core.StopRule;
import io.optim.core.internal.Checks;
import io.optim.core.internal.local.LocalStepper;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.quasinewton.internal.classical.MarquardtStep;
import io.optim.stopping.Stop;

/**
 * Creates Marquardt's method in its textbook form, x+ = x − (∇²f + μI)⁻¹ g. If the step decreases
 * f, it is accepted and the damping μ is halved. Otherwise μ is doubled and the step is computed
 * again. The method refuses a problem with bounds.
 */
public final class Marquardt {
  /**
   * The smallest factor by which a failure may raise μ. With a factor nearer 1, one step could take
   * millions of factorisations without a single call of f.
   */
  private static final double MIN_INCREASE = 1.01;

  private static final double DEFAULT_DECREASE = 0.5;
  private static final double DEFAULT_INCREASE = 2;

  private Marquardt() {}

  /** Returns a builder with μ0 = 1e4 and the default stopping rule. */
  public static Builder builder() {
    return new Builder();
  }

  /** Collects the settings of Marquardt's method. Every setting has a default. */
  public static final class Builder {
    private double mu = 1e4;
    private double down = DEFAULT_DECREASE;
    private double up = DEFAULT_INCREASE;
    private StopRule rule = Stop.converged();

    private Builder() {}

    /** Sets the initial damping μ0, which must be positive. */
    public Builder mu(double mu) {
      this.mu = Checks.positive(literal("mu"), mu);
      return this;
    }

    /**
     * Sets the factors by which the damping μ changes.
     *
     * @param down the factor after an accepted step, strictly between 0 and 1; the default is ½
     * @param up the factor after a rejected step, at least 1.01; the default is 2
     */
    public Builder factors(double down, double up) {
      this.down =
          Checks.require(
              down > 0 && down < 1,
              DescentMessages.DAMPING_DECREASE,
              DescentMessages.BETWEEN.with(0, 1),
              down);
      this.up =
          Checks.require(
              up >= MIN_INCREASE && Double.isFinite(up),
              DescentMessages.DAMPING_INCREASE,
              DescentMessages.FINITE_AND_AT_LEAST.with(MIN_INCREASE),
              up);
      return this;
    }

    /** Sets the stopping rule, in place of {@link Stop#converged()}. */
    public Builder stopWhen(StopRule rule) {
      this.rule = Checks.present("rule", rule);
      return this;
    }

    /** Returns the optimizer. Later changes to this builder do not affect it. */
    public Optimizer build() {
      return Optimizer.of(new MarquardtMethod(mu, down, up), rule);
    }
  }

  private record MarquardtMethod(double mu, double down, double up) implements Method, Localizable {
    @Override
    public Stepper start(Evaluator f) {
      Checks.heapHolds(this, f.dimension(), 2);
      return new LocalStepper(f, start -> new MarquardtStep(f, mu, down, up));
    }

    @Override
    public boolean usesGradient() {
      return true;
    }

    @Override
    public Message message() {
      return down == DEFAULT_DECREASE && up == DEFAULT_INCREASE
          ? DescentMessages.MARQUARDT.with(mu)
          : DescentMessages.MARQUARDT_WITH_FACTORS.with(mu, down, up);
    }

    @Override
    public String toString() {
      return message().toString();
    }
  }
}
