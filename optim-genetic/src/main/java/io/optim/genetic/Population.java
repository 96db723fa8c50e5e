package io.optim.genetic;

import java.util.Optional;

/** One run's population, as {@link Generations} drives it. */
interface Population {
  /** The present members, all evaluated. */
  Member[] members();

  /** Breeds one generation. */
  void advance();

  /** The best member that has ever been in the population. */
  Member champion();

  /** Why there is nothing more to gain, if so, after so many generations without a new champion. */
  Optional<String> exhausted(long idleGenerations);

  /** The best of a champion and the members; the champion wins a tie. */
  static Member better(Member champion, Member[] members) {
    Member best = champion;
    for (Member member : members) {
      best = member.value < best.value ? member : best;
    }
    return best;
  }
}
