package io.optim.core.internal.loop;

import io.optim.core.Bounds;
import io.optim.core.Method;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.problem.ProblemDefinition;

/** Refuses a method that would ignore a part of the problem, or that needs more than it gives. */
public final class MethodSuitability {
  private MethodSuitability() {}

  /** Throws {@link IllegalArgumentException}, which says what to use, unless the method suits. */
  public static void check(Method method, ProblemDefinition problem) {
    Bounds box = problem.effectiveBounds();
    if (box != null && !method.honoursBounds()) {
      throw new InvalidInputException(SuitabilityMessages.NO_BOUNDS.with(method, box));
    }
    if (problem.constraints() != null && !method.honoursConstraints()) {
      throw new InvalidInputException(SuitabilityMessages.NO_CONSTRAINTS.with(method));
    }
    if (method.usesResiduals() && !problem.capabilities().isSumOfSquares()) {
      throw new InvalidInputException(SuitabilityMessages.NOT_SQUARES.with(method));
    }
    if (method.usesResiduals() && problem.maximizing()) {
      throw new InvalidInputException(SuitabilityMessages.SQUARES_MAXIMIZED.with(method));
    }
  }
}
