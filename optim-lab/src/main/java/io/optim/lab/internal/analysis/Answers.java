package io.optim.lab.internal.analysis;

import io.optim.core.Problem;
import io.optim.core.Result;
import java.util.Comparator;

/** The ranking of several answers to one problem. */
public final class Answers {
  private Answers() {}

  /** Those that converged, then those that are feasible; each by their values. */
  public static Comparator<Result> bestFirst(Problem problem) {
    return Comparator.comparing((Result result) -> !result.converged())
        .thenComparing(result -> !result.feasible())
        .thenComparingDouble(result -> problem.maximizing() ? -result.value() : result.value());
  }
}
