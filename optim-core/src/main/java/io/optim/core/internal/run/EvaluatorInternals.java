package io.optim.core.internal.run;

import java.util.Optional;

/** What an {@code Evaluator} offers the library's own methods. */
public interface EvaluatorInternals {
  /** Returns a copy of the inverse Hessian that the function estimated, up to a factor. */
  Optional<double[][]> initialInverseHessian();
}
