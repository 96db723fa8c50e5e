package io.optim.core.internal.access;

import io.optim.core.Evaluator;
import io.optim.core.Limits;
import io.optim.core.Point;
import io.optim.core.Problem;
import io.optim.core.internal.evaluation.EvaluatedPoint;
import io.optim.core.internal.evaluation.EvaluationContext;
import io.optim.core.internal.facade.Internals;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** What an {@link Evaluator} offers the library's own methods beyond its public members. */
public interface EvaluatorInternals {
  /** Returns the state of the run. */
  EvaluationContext context();

  /**
   * Returns the evaluator of a subproblem that has no journal, with a count of calls of its own.
   */
  Evaluator evaluatorOf(Problem subproblem, Limits limits);

  /** Returns the public view of a point. */
  Point pointOf(EvaluatedPoint content);

  /**
   * Does some work with the evaluator of a subproblem, which has no method and no limits of its
   * own. The outcome is empty if the subproblem proved unbounded, or the thread was interrupted.
   */
  default <T> Optional<T> withEvaluatorOf(Problem subproblem, Function<Evaluator, T> work) {
    Evaluator inner = evaluatorOf(subproblem, Limits.none());
    List<T> outcome = new ArrayList<>();
    Internals.of(inner).context().execute(() -> outcome.add(work.apply(inner)));
    return outcome.stream().findFirst();
  }
}
