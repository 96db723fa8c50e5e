package io.optim.core.internal.message;

import org.jspecify.annotations.Nullable;

/**
 * The {@link IllegalArgumentException} by which the library refuses an input. {@link #getMessage()}
 * is in English, and {@link Message#of} gives a front end the key behind it.
 */
public class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** The arguments need not be serializable, so only the English text survives serialization. */
  private final transient @Nullable Message message;

  /** Refuses an input for the given reason. */
  public InvalidInputException(Localizable reason) {
    super(reason.message().toString());
    message = reason.message();
  }

  /** Refuses an input for a reason that another exception revealed. */
  public InvalidInputException(Localizable reason, Throwable cause) {
    super(reason.message().toString(), cause);
    message = reason.message();
  }

  /**
   * Returns the reason with its key. A subclass whose public constructor takes only English text is
   * given the key afterwards, as a cause that is {@link Localizable} and states the same reason.
   */
  final Message keyedMessage() {
    if (getCause() instanceof Localizable keyed) {
      return keyed.message();
    }
    return message == null ? Message.literal(String.valueOf(getMessage())) : message;
  }
}
