package io.optim.core.internal.composite;

import io.optim.core.internal.message.MessageKey;

/** Describes the methods that are made of other optimizers, and says how they end. */
enum CompositeMessages implements MessageKey {
  MULTISTART("{0} from {1} {1|start|starts}"),
  MULTISTART_WITHOUT_BOX(
      "multistart needs finite bounds to draw its starts from, but the problem has none"),
  MULTISTART_IN_INFINITE_BOX(
      "multistart needs finite bounds to draw its starts from, but the problem has the box {0}"),
  MULTISTART_DIMENSION("the dimension of a multistart"),
  AT_MOST("at most {0}"),
  BEST_OF_STARTS("the best of {0} {0|start|starts}: {1}"),
  POLISHED("{0}, polished by {1}"),
  POLISH_WITHOUT_BOUNDS(
      "{0} cannot honour the bounds {1}; polish with the standard method, BFGS or L-BFGS"),
  POLISH_ENDED("{0}; polishing then ended because {1}"),
  POLISHING("polishing"),
  L1_NEEDS_BOUNDS(
      "{0} cannot honour an L1 term, which needs a method that keeps to bounds; use the standard"
          + " method, BFGS or L-BFGS"),
  L1_IS_NOT_A_SQUARE(
      "{0} minimises a sum of squares, and cannot honour an L1 term; use the standard descent"
          + " method"),
  L1_FAILURE(
      "{0} (for the L1 term, the variables were split into their positive and negative parts)"),
  L1_WRONG_GRADIENT(
      "the gradient looks wrong; it must be that of f without the L1 term, and GradientCheck shows"
          + " which component is off");

  private final String english;

  CompositeMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
