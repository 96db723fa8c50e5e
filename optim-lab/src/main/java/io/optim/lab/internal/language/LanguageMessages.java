package io.optim.lab.internal.language;

import io.optim.core.internal.message.MessageKey;

/** The refusal of a language that has no translation. */
enum LanguageMessages implements MessageKey {
  UNKNOWN_LANGUAGE("the language must be en or ru, but is '{0}'");

  private final String english;

  LanguageMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
