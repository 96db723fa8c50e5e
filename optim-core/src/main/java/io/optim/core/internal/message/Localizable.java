package io.optim.core.internal.message;

/** Something that can be put into words in any language: a message, a key, or a method's name. */
@FunctionalInterface
public interface Localizable {
  /** Returns the message that describes this object. */
  Message message();
}
