package io.optim.stopping;

import io.optim.core.StopRule;

/** A rule without state, with words for it. */
record StatelessRule(String description, StopRule.Check check) implements StopRule {
  @Override
  public Check start() {
    return check;
  }

  @Override
  public String toString() {
    return description;
  }
}
