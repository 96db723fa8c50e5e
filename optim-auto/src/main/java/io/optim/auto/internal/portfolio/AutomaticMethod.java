package io.optim.auto.internal.portfolio;

import io.optim.core.Evaluator;
import io.optim.core.Limits;
import io.optim.core.Method;
import io.optim.core.Stepper;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import java.util.Optional;

/**
 * The method behind {@code Optim.auto()}. It searches locally if the problem has a start, and
 * otherwise searches the whole box.
 *
 * @param seed the seed of the random numbers of any global search
 * @param needsGradient whether the stopping rule reads the gradient
 */
public record AutomaticMethod(long seed, boolean needsGradient) implements Method, Localizable {
  /**
   * The default limit on iterations. The phases end by themselves, so it only ends a global search
   * whose stopping rule is never met.
   */
  private static final long MAX_ITERATIONS = 200_000;

  private static final long EXTRA_ITERATIONS_PER_VARIABLE = 200;

  @Override
  public Stepper start(Evaluator f) {
    Stepper search =
        f.hasStart()
            ? new LocalPhase(f, Optional.empty(), Long.MAX_VALUE, true, seed)
            : new GlobalPortfolio(f, seed);
    return new AutomaticStepper(f, search, needsGradient);
  }

  /** Returns true, since a rule on the gradient is given one wherever the minimum has one. */
  @Override
  public boolean usesGradient() {
    return true;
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
    return Limits.none().withIterations(MAX_ITERATIONS + EXTRA_ITERATIONS_PER_VARIABLE * dimension);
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
