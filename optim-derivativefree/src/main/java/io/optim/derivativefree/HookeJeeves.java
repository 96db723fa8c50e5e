package io.optim.derivativefree;

import io.optim.core.Optimizer;
import io.optim.core.Point;
import io.optim.core.StopRule;
import io.optim.core.internal.Checks;
import io.optim.derivativefree.internal.LocalMethod;
import io.optim.derivativefree.internal.Space;
import io.optim.derivativefree.internal.direct.PatternStepper;
import io.optim.stopping.Stop;
import java.util.Arrays;

/**
 * Hooke and Jeeves's pattern search. An iteration is a new base point. It can stop on a crease that
 * no axis runs along.
 */
public final class HookeJeeves {
  /** The first steps are this part of each variable's size. */
  private static final double USUAL_STEP = 0.2;

  private HookeJeeves() {}

  /** A builder with λ = 1, and steps that are halved. */
  public static Builder builder() {
    return new Builder();
  }

  /** The settings of the method. */
  public static final class Builder {
    private double[] steps = {};
    private double acceleration = 1;
    private double reduction = 2;
    private StopRule rule = Stop.converged();

    private Builder() {}

    /**
     * The first steps Δ: one for all variables, or one for each. By default they are a fifth of
     * each one's size.
     */
    public Builder steps(double... lengths) {
      steps = Checks.finiteCopy("steps", lengths);
      Arrays.stream(steps).forEach(step -> Checks.positive("a step", step));
      return this;
    }

    /** λ in the pattern move x + λ (x − the base before). */
    public Builder acceleration(double lambda) {
      acceleration = Checks.positive("the acceleration", lambda);
      return this;
    }

    /** What the steps are divided by when none helps. */
    public Builder reduction(double divisor) {
      reduction =
          Checks.require(
              divisor > 1 && Double.isFinite(divisor), "the reduction", "above 1", divisor);
      return this;
    }

    /** The stopping rule, in place of {@link Stop#converged()}. */
    public Builder stopWhen(StopRule rule) {
      this.rule = Checks.present("rule", rule);
      return this;
    }

    /** The optimizer. Later changes to this builder do not affect it. */
    public Optimizer build() {
      double[] given = steps;
      double lambda = acceleration;
      double divisor = reduction;
      return Optimizer.of(
          new LocalMethod(
              "Hooke-Jeeves",
              f -> {
                Checks.require(
                    given.length <= 1 || given.length == f.dimension(),
                    "the number of steps",
                    "1, or " + f.dimension() + " like the variables",
                    given.length);
                Point start = Space.start(f);
                return new PatternStepper(
                    f,
                    start,
                    given.length == 0
                        ? Space.lengths(f, start.x(), USUAL_STEP)
                        : given.length == 1 ? Space.alike(f, given[0]) : given.clone(),
                    lambda,
                    divisor);
              }),
          rule);
    }
  }
}
