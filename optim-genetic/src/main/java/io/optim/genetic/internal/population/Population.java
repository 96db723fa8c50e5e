package io.optim.genetic.internal.population;

import io.optim.core.internal.message.Localizable;
import java.util.Objects;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The population of one run. Each method is a subclass that defines a generation, and {@link
 * PopulationStepper} drives it. This class evaluates members and remembers the best.
 */
public abstract class Population {
  protected final PopulationContext context;
  protected final RandomGenerator random;

  /** The current members, all of which are evaluated. */
  protected Member[] members = {};

  private @Nullable Member best;

  protected Population(PopulationContext context) {
    this.context = context;
    random = context.random;
  }

  /** Replaces the members by the next generation. */
  protected abstract void advance();

  /**
   * Returns why further generations would gain nothing, or empty if they may. The argument is the
   * number of generations since the best point last moved.
   */
  protected abstract Optional<Localizable> terminationReason(long stagnantGenerations);

  /**
   * Evaluates the members that have no value yet, and updates the best member. The earlier member
   * wins a tie.
   */
  protected final void evaluate(Member[] pool) {
    context.evaluate(pool, best, this::isAllowed);
    Member incumbent = best == null ? pool[0] : best;
    for (Member member : pool) {
      incumbent = outranks(member, incumbent) ? member : incumbent;
    }
    best = incumbent;
  }

  /**
   * Compares members as the result of a run does, where one without a finite value ranks last even
   * if it has the least violation.
   */
  private static boolean outranks(Member one, Member other) {
    return Double.isFinite(one.value) == Double.isFinite(other.value)
        ? one.beats(other)
        : Double.isFinite(one.value);
  }

  /**
   * Returns whether the members have contracted as far as they will, and are about to be replaced.
   */
  protected boolean hasContracted() {
    return false;
  }

  /** Returns whether a small spread of the members is evidence of a minimum. */
  protected boolean gathersOnlyAtMinima() {
    return true;
  }

  /**
   * Returns whether a generation that does not beat the best member counts towards a stagnation.
   */
  protected boolean makesWholeAttempts() {
    return true;
  }

  /** Returns whether f may be evaluated at the point. */
  protected boolean isAllowed(double[] genes) {
    return true;
  }

  /** Returns the best member that has ever been evaluated. */
  protected final Member best() {
    return Objects.requireNonNull(best);
  }
}
