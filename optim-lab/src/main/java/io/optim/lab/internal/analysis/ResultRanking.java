package io.optim.lab.internal.analysis;

import io.optim.core.Problem;
import io.optim.core.Result;
import java.util.Comparator;

/** Ranks several results of one problem. */
public final class ResultRanking {
  private ResultRanking() {}

  /**
   * Returns the order that puts converged results first, then feasible ones, and ranks the results
   * within each group by their values.
   */
  public static Comparator<Result> bestFirst(Problem problem) {
    return Comparator.comparing((Result result) -> !result.converged())
        .thenComparing(result -> !result.feasible())
        .thenComparingDouble(result -> problem.maximizing() ? -result.value() : result.value());
  }
}
