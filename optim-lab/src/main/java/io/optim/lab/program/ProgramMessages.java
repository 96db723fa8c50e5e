package io.optim.lab.program;

import io.optim.core.internal.message.MessageKey;

/** The ways in which an outside program, or the command that names it, can fail. */
enum ProgramMessages implements MessageKey {
  EMPTY_COMMAND("the command is empty; it should name a program"),
  UNCLOSED_QUOTE("the command has a {0} that is not closed: {1}"),
  TIME_LIMIT_OF_CALL("the time limit of a call, in seconds,"),
  POSITIVE("positive"),
  CANNOT_RUN("cannot run {0}: {1}"),
  FIRST_CALL_FAILED("the first call of {0} failed: {1}"),
  TIMED_OUT("at {0} it did not end within {1,3} s"),
  EXIT_CODE("at {0} it ended with exit code {1}"),
  NOT_A_NUMBER("at {0} its last line, '{1}', is not a number such as -1.5e-3"),
  NO_VALUE("at {0} it printed no value"),
  WITH_STANDARD_ERROR("{0}; its standard error ends:{1}"),
  JVM_ENDING("the JVM is ending"),
  INTERRUPTED("the thread was interrupted");

  private final String english;

  ProgramMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
