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
  POLISHING("polishing");

  private final String english;

  CompositeMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
