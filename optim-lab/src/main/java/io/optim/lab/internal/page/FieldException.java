package io.optim.lab.internal.page;

import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Message;
import java.util.function.Supplier;

/** A refusal that arose while one field was read, so that the page can show it at that field. */
final class FieldException extends InvalidInputException {
  private static final long serialVersionUID = 1;

  private final String field;
  private final String text;

  private FieldException(String field, String text, IllegalArgumentException cause) {
    super(Message.of(cause), cause);
    this.field = field;
    this.text = text;
  }

  /** Returns the result of reading a field's text, and attributes any refusal to that field. */
  static <T> T in(String field, String text, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (IllegalArgumentException e) {
      throw new FieldException(field, text, e);
    }
  }

  /** Returns the field's name, which is empty if no single field is to blame. */
  String field() {
    return field;
  }

  /** Returns the text in which the position of a syntax error is counted. */
  String text() {
    return text;
  }
}
