package io.optim.genetic.internal.population;

import io.optim.core.Evaluator;
import io.optim.core.Limits;
import io.optim.core.Method;
import io.optim.core.Stepper;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.IntFunction;

/** A method whose iteration is a generation. */
public record PopulationMethod(
    Localizable name,
    OptionalLong seed,
    Function<PopulationContext, Population> populationFactory,
    IntFunction<Limits> limits)
    implements Method, Localizable {
  /**
   * The usual budget in comparisons of global searches: 10,000 n calls, and here at least 100,000.
   */
  public static long defaultBudget(int dimension) {
    return 10_000L * Math.max(10, dimension);
  }

  /** Returns the default budget as a limit on evaluations. */
  public static Limits budgetLimits(int dimension) {
    return Limits.none().withEvaluations(defaultBudget(dimension));
  }

  @Override
  public Stepper start(Evaluator f) {
    PopulationContext context = new PopulationContext(f, seed);
    f.reportSeed(context.seed);
    return new PopulationStepper(context, populationFactory.apply(context));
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
    return limits.apply(dimension);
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
