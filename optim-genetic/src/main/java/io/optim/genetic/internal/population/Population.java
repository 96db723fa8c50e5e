package io.optim.genetic.internal.population;

import io.optim.core.internal.message.Localizable;
import java.util.Objects;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** One run's population, as {@link PopulationStepper} drives it. */
public abstract class Population {
  protected final PopulationContext context;
  protected final RandomGenerator random;

  /** The present members, all evaluated. */
  protected Member[] members = {};

  private @Nullable Member best;

  protected Population(PopulationContext context) {
    this.context = context;
    random = context.random;
  }

  /** Breeds one generation. */
  protected abstract void advance();

  /** Why there is nothing more to gain, if so, after so many generations without a new champion. */
  protected abstract Optional<Localizable> terminationReason(long stagnantGenerations);

  /** Evaluates those that have no value yet, and keeps the best; the earlier wins a tie. */
  protected final void evaluate(Member[] pool) {
    context.evaluate(pool, best, this::isAllowed);
    Member incumbent = best == null ? pool[0] : best;
    for (Member member : pool) {
      incumbent = outranks(member, incumbent) ? member : incumbent;
    }
    best = incumbent;
  }

  /** As in the run's result, a member without a value is last even if it is the least violated. */
  private static boolean outranks(Member one, Member other) {
    return Double.isFinite(one.value) == Double.isFinite(other.value)
        ? one.beats(other)
        : Double.isFinite(one.value);
  }

  /** Whether f may be called here. */
  protected boolean isAllowed(double[] genes) {
    return true;
  }

  /** The best member that has ever been evaluated. */
  protected final Member best() {
    return Objects.requireNonNull(best);
  }
}
