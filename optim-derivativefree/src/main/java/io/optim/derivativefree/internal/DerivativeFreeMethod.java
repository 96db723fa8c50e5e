package io.optim.derivativefree.internal;

import io.optim.core.Evaluator;
import io.optim.core.Limits;
import io.optim.core.Method;
import io.optim.core.Stepper;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import java.util.function.Function;

/**
 * A method of this module. Each of them honours bounds, and by default is allowed more iterations
 * than a method that uses gradients.
 *
 * @param name the name that reports show
 * @param stepperFactory starts one run of the method
 */
public record DerivativeFreeMethod(Localizable name, Function<Evaluator, Stepper> stepperFactory)
    implements Method, Localizable {
  private static final long ITERATIONS_PER_VARIABLE = 10_000;

  @Override
  public Stepper start(Evaluator f) {
    return stepperFactory.apply(f);
  }

  @Override
  public boolean honoursBounds() {
    return true;
  }

  @Override
  public Limits defaultLimits(int dimension) {
    return Limits.none().withIterations(ITERATIONS_PER_VARIABLE * dimension);
  }

  @Override
  public Message message() {
    return name.message();
  }

  @Override
  public String toString() {
    return message().toString();
  }
}
