package io.optim.core.internal.composite;

import io.optim.core.Evaluator;
import io.optim.core.Limits;
import io.optim.core.Method;
import io.optim.core.Stage;

/** An optimizer as a part of a composite method, which runs it as stages of its own run. */
public interface StageFactory {
  /** Returns the optimizer's method. */
  Method method();

  /** Starts a stage from the problem's own start, with further limits. */
  Stage start(Evaluator whole, Limits extra);

  /** Starts a stage from another point, as if the user had given that as the start. */
  Stage startFrom(Evaluator whole, double[] start);
}
