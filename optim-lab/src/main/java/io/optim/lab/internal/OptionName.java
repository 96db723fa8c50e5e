package io.optim.lab.internal;

import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;

/**
 * A message argument that stands for a setting. It is rendered as the command-line option, {@code
 * --name}, in every language. The page finds it among a message's arguments, and puts the label of
 * its own field in its place.
 *
 * @param name the option's name without the leading hyphens, such as {@code max-iterations}
 */
public record OptionName(String name) implements Localizable {
  @Override
  public Message message() {
    return Message.literal(toString());
  }

  @Override
  public String toString() {
    return "--" + name;
  }
}
