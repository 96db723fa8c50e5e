package io.optim.quasinewton;

import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;

/** A restart rule together with the description that reports show for it. */
record NamedRestart(Localizable name, Restart rule) implements Restart, Localizable {
  /** The value of |g+'g| / g+'g+ from which Powell (1977) restarts. */
  static final double POWELL_THRESHOLD = 0.2;

  static final Restart NEVER = new NamedRestart(DescentMessages.NO_RESTART, step -> false);

  @Override
  public boolean isDue(Step step) {
    return rule.isDue(step);
  }

  @Override
  public Message message() {
    return name.message();
  }

  @Override
  public String toString() {
    return message().toString();
  }
}
