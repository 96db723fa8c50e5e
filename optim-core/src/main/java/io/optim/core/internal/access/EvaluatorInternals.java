package io.optim.core.internal.access;

import io.optim.core.Evaluator;
import io.optim.core.Problem;
import io.optim.core.internal.evaluation.EvaluationContext;
import java.util.Optional;
import java.util.function.Function;

/** What an {@link Evaluator} offers the library's own methods beyond its public members. */
public interface EvaluatorInternals {
  /** Returns the state of the run. */
  EvaluationContext context();

  /**
   * Does some work with the evaluator of a subproblem, which has no method and no limits of its
   * own. The outcome is empty if the subproblem proved unbounded, or the thread was interrupted.
   */
  <T> Optional<T> withEvaluatorOf(Problem subproblem, Function<Evaluator, T> work);
}
