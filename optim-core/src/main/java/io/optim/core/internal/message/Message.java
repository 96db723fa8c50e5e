package io.optim.core.internal.message;

import io.optim.core.internal.facade.Internals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A {@link MessageKey} with its arguments, or a sequence of parts. Making one costs an allocation,
 * and no number is printed until it is rendered. As a {@link Supplier} and by {@link #toString()}
 * it gives its English text, which is how it passes through the public API.
 */
public final class Message implements Localizable, Supplier<String> {
  /** The message with no text, for an optional part of another. */
  public static final Message EMPTY = concat();

  /** The key, or null if the arguments simply follow one another. */
  private final @Nullable MessageKey key;

  private final Object[] arguments;

  /** The English text once it has been rendered. Two threads may both render it, harmlessly. */
  private @Nullable String english;

  Message(@Nullable MessageKey key, Object[] arguments) {
    this.key = key;
    this.arguments = arguments;
  }

  /** Returns text that is the same in every language: a symbol, a Java name, or the user's text. */
  public static Message literal(String text) {
    return concat(text);
  }

  /** Returns the parts one after another. Each is rendered as the argument of a key would be. */
  public static Message concat(Object... parts) {
    return new Message(null, parts);
  }

  /** Returns the parts with the separator, which may be a key, between them. */
  public static Message join(Object separator, List<?> parts) {
    List<Object> all = new ArrayList<>();
    for (Object part : parts) {
      if (!all.isEmpty()) {
        all.add(separator);
      }
      all.add(part);
    }
    return concat(all.toArray());
  }

  /**
   * Returns what an object says: the reason of a verdict or a result, the message of an exception,
   * or the description of a method or a rule. An object of the user's gives its {@code toString()}.
   */
  public static Message of(Object source) {
    if (source instanceof InvalidInputException refusal) {
      return refusal.keyedMessage();
    }
    if (source instanceof Throwable thrown) {
      return literal(Objects.toString(thrown.getMessage(), thrown.toString()));
    }
    return Internals.find(source, Localizable.class)
        .map(Localizable::message)
        .orElseGet(() -> literal(source.toString()));
  }

  /** Returns the message that a supplier is, or else a message that asks it when it is rendered. */
  public static Message deferred(Supplier<String> text) {
    return text instanceof Message message
        ? message
        : concat((Localizable) () -> literal(String.valueOf(text.get())));
  }

  /**
   * Makes this the key of an exception whose public constructor takes only English text, and
   * returns the exception. Its text must be this message's.
   */
  public <E extends InvalidInputException> E attachTo(E refusal) {
    refusal.setKeyedMessage(this);
    return refusal;
  }

  @Nullable MessageKey key() {
    return key;
  }

  List<Object> arguments() {
    return Arrays.asList(arguments);
  }

  @Override
  public Message message() {
    return this;
  }

  @Override
  public String get() {
    return toString();
  }

  @Override
  public String toString() {
    String text = english;
    if (text == null) {
      text = MessageRenderer.ENGLISH.render(this);
      english = text;
    }
    return text;
  }
}
