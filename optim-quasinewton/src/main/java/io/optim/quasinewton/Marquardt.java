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
 * Marquardt's method as the textbooks give it: x+ = x − (∇²f + μI)⁻¹ g. If f falls the step is
 * accepted and μ halved; otherwise μ is doubled and the step tried again. It refuses bounds.
 */
public final class Marquardt {
  /** A factor nearer 1 could take millions of factorisations, and no call, for one step. */
  private static final double MIN_INCREASE = 1.01;

  private static final double DEFAULT_DECREASE = 0.5;
  private static final double DEFAULT_INCREASE = 2;

  private Marquardt() {}

  /** A builder with μ0 = 1e4 and the default stopping rule. */
  public static Builder builder() {
    return new Builder();
  }

  /** The settings of Marquardt's method. */
  public static final class Builder {
    private double mu = 1e4;
    private double down = DEFAULT_DECREASE;
    private double up = DEFAULT_INCREASE;
    private StopRule rule = Stop.converged();

    private Builder() {}

    /** μ0, the first damping. */
    public Builder mu(double mu) {
      this.mu = Checks.positive(literal("mu"), mu);
      return this;
    }

    /**
     * What multiplies μ after a step that is accepted, and after one that is not: by default ½ and
     * 2.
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

    /** The stopping rule, in place of {@link Stop#converged()}. */
    public Builder stopWhen(StopRule rule) {
      this.rule = Checks.present("rule", rule);
      return this;
    }

    /** The optimizer. Later changes to this builder do not affect it. */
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
