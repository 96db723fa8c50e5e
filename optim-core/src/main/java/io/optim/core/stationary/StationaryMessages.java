package io.optim.core.stationary;

import io.optim.core.internal.message.MessageKey;

/** The descriptions of stationary points, and the refusals of a search for them. */
enum StationaryMessages implements MessageKey {
  MINIMUM("minimum"),
  MAXIMUM("maximum"),
  SADDLE("saddle"),
  DEGENERATE("degenerate"),
  POINT("{0} {1} at {2}"),
  PROVED("a {0}, proved"),
  BY_HESSIAN("a {0}, by the Hessian in ordinary arithmetic"),
  BY_VALUES("{0}, by the values around it (evidence, not proof)"),
  NOT_ISOLATED("one of a curve or surface of stationary points: {0}"),
  CONSTANT("f is level"),
  NO_EXTREMUM("neither a minimum nor a maximum"),
  STRICT_MINIMUM("a minimum"),
  STRICT_MAXIMUM("a maximum"),
  WEAK_MINIMUM("a minimum, but not a strict one"),
  WEAK_MAXIMUM("a maximum, but not a strict one"),
  COMPLETE("{0} stationary {0|point|points}, proved to be all"),
  INCOMPLETE("{0} stationary {0|point|points}; {1} {1|region|regions} undecided"),
  UNDEFINED_WITHIN("; f is not defined within {0}"),
  VARIABLE_COUNT("the number of variables"),
  AT_MOST_IN_SEARCH("at most {0} in a search for stationary points"),
  UNBOUNDED_BOX("a search for stationary points needs a formula or a finite box, but it runs {0}");

  private final String english;

  StationaryMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
