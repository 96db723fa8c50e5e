package io.optim.genetic;

import java.util.Objects;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** One run's population, as {@link Generations} drives it. */
abstract class Population {
  final Habitat habitat;
  final RandomGenerator random;

  /** The present members, all evaluated. */
  Member[] members = {};

  private @Nullable Member champion;

  Population(Habitat habitat) {
    this.habitat = habitat;
    random = habitat.random;
  }

  /** Breeds one generation. */
  abstract void advance();

  /** Why there is nothing more to gain, if so, after so many generations without a new champion. */
  abstract Optional<String> exhausted(long idleGenerations);

  /** Evaluates those that have no value yet, and keeps the best; the earlier wins a tie. */
  final void evaluate(Member[] pool) {
    habitat.evaluate(pool);
    Member best = champion == null ? pool[0] : champion;
    for (Member member : pool) {
      best = member.value < best.value ? member : best;
    }
    champion = best;
  }

  /** The best member that has ever been evaluated. */
  final Member champion() {
    return Objects.requireNonNull(champion);
  }
}
