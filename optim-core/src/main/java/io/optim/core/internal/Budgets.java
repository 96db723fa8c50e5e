package io.optim.core.internal;

import java.util.Objects;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Tells the adapter for Commons Math what an optimizer's API does not: how long it would run. */
public final class Budgets {
  private static volatile @Nullable BiPredicate<Object, Cost> access;

  private Budgets() {}

  /** What a run on so many variables has used. */
  public record Cost(int dimension, long iterations, long evaluations) {}

  /**
   * Whether an {@code Optimizer}, by its own limits or its default ones, has ended at this cost.
   */
  public static boolean isSpent(Object optimizer, Cost cost) {
    return Objects.requireNonNull(access).test(optimizer, cost);
  }

  /** {@code Optimizer} calls this once, as it is loaded. */
  public static void openWith(BiPredicate<Object, Cost> test) {
    access = test;
  }
}
