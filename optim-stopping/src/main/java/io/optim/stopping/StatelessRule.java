package io.optim.stopping;

import io.optim.core.StopRule;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;

/**
 * A stopping rule whose check keeps no state, together with the description that reports show for
 * it.
 */
record StatelessRule(Message description, StopRule.Check check) implements StopRule, Localizable {
  @Override
  public Check start() {
    return check;
  }

  @Override
  public Message message() {
    return description;
  }

  @Override
  public String toString() {
    return message().toString();
  }
}
