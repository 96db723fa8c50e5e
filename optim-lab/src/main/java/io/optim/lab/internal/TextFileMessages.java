package io.optim.lab.internal;

import io.optim.core.internal.message.MessageKey;

/** The refusals of a file that cannot be read as text. */
enum TextFileMessages implements MessageKey {
  TOO_LONG("{0} is longer than {1} characters"),
  NOT_TEXT("{0} is not text in UTF-8, UTF-16 or Windows-1251");

  private final String english;

  TextFileMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
