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

/**
 * A method that evolves a population, one generation in each iteration.
 *
 * @param name the name that reports show
 * @param seed the seed of the random numbers, or empty if each run chooses its own
 * @param populationFactory creates and evaluates the initial population of a run
 * @param limits gives the default limits for a number of variables
 */
public record PopulationMethod(
    Localizable name,
    OptionalLong seed,
    Function<PopulationContext, Population> populationFactory,
    IntFunction<Limits> limits)
    implements Method, Localizable {
  /**
   * Returns the default number of evaluations. It is the 10,000 per variable that is usual in
   * comparisons of global searches, but at least 100,000.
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
