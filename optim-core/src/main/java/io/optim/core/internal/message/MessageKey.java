package io.optim.core.internal.message;

/**
 * Identifies one thing that the library can say. Keys are the constants of enums whose names end in
 * {@code Messages}. The English pattern stands beside the constant, and the Russian one under the
 * constant's name in the resource {@code <enum>_ru.properties} of the same package. {@link
 * MessageRenderer} describes the placeholders of a pattern.
 */
public interface MessageKey extends Localizable {
  /** Returns the name of the enum constant. */
  String name();

  /** Returns the English pattern. */
  String english();

  /**
   * Returns the message with these arguments. They are not copied, and become text only when
   * somebody reads the message, so they must not change afterwards.
   */
  default Message with(Object... arguments) {
    return new Message(this, arguments);
  }

  @Override
  default Message message() {
    return with();
  }
}
