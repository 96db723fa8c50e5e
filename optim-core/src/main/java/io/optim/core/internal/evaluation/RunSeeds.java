package io.optim.core.internal.evaluation;

import io.optim.core.internal.recording.JournalRecorder;
import io.optim.core.internal.traits.FunctionTraits;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Chooses the seeds of a run's random methods, and remembers the one that repeats the run. */
public final class RunSeeds implements FunctionTraits.SeedSource {
  /** Fresh seeds lie below this, so that they are short enough to type again. */
  private static final int SEED_BOUND = 1_000_000_000;

  private final @Nullable RunSeeds parent;
  private final @Nullable JournalRecorder recorder;

  /** The seeds of the user's run, if this one solves a subproblem of it. */
  private final FunctionTraits.@Nullable SeedSource enclosing;

  private OptionalLong first = OptionalLong.empty();

  RunSeeds(
      @Nullable RunSeeds parent,
      @Nullable JournalRecorder recorder,
      FunctionTraits.@Nullable SeedSource enclosing) {
    this.parent = parent;
    this.recorder = recorder;
    this.enclosing = enclosing;
  }

  /** Returns a fresh seed, or the recorded one if the run is being resumed. */
  @Override
  public long choose() {
    long fresh = new SplittableRandom().nextInt(SEED_BOUND);
    if (recorder != null && recorder.isOpen()) {
      return recorder.chooseSeed(fresh);
    }
    return enclosing == null ? fresh : enclosing.choose();
  }

  /** Takes note of the seed that a method uses, here and in every enclosing run. */
  @Override
  public void report(long seed) {
    remember(seed);
    if (enclosing != null) {
      enclosing.report(seed);
    }
  }

  private void remember(long seed) {
    first = first.isPresent() ? first : OptionalLong.of(seed);
    if (parent != null) {
      parent.remember(seed);
    } else if (recorder != null && recorder.isOpen()) {
      recorder.noteSeed(seed);
    }
  }

  /** Returns the first seed that was reported, which is the one that a result shows. */
  public OptionalLong first() {
    return first;
  }
}
