package io.optim.core.internal.message;

import org.jspecify.annotations.Nullable;

/**
 * The {@link IllegalArgumentException} by which the library refuses an input. {@link #getMessage()}
 * is in English, and {@link Message#of} gives a front end the key behind it.
 */
public class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** The arguments need not be serializable, so only the English text survives serialization. */
  private transient @Nullable Message message;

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

  final Message keyedMessage() {
    return message == null ? Message.literal(String.valueOf(getMessage())) : message;
  }

  final void setKeyedMessage(Message keyed) {
    message = keyed;
  }

  /** A stack trace names the public class that a caller can catch, and not this internal one. */
  @Override
  @SuppressWarnings("OverrideThrowableToString") // The message itself is not changed.
  public String toString() {
    return getClass() == InvalidInputException.class
        ? IllegalArgumentException.class.getName() + ": " + getMessage()
        : super.toString();
  }
}
