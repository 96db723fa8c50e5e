package io.optim.core.internal.journal;

import io.optim.core.internal.message.MessageKey;

/** The refusals and failures of a journal's file. None of these words is stored in a journal. */
enum JournalFileMessages implements MessageKey {
  OF_ANOTHER_PROBLEM("the journal {0} is another problem's: {1}; name another file"),
  FIELD_DIFFERS("it has {0} '{1}', but this problem has {0} '{2}'"),
  FIELD_ONLY_IN_JOURNAL("it has {0} '{1}', but this problem has no {0}"),
  FIELD_ONLY_IN_PROBLEM("it has no {0}, but this problem has {0} '{1}'"),
  LATER_VERSION("{0} is a journal of a later release, of version {1}; name another file"),
  NOT_A_JOURNAL(
      "{0} is not a journal, or was saved by another program: its first line is not '{1}'; name"
          + " another file"),
  DAMAGED_CALL(
      "line {0} of the journal {1} is not as it was written; delete that line, and its call is made"
          + " again"),
  DAMAGED_HEADER("line {0} of the journal {1} is not as it was written; restore the file"),
  NOT_A_PLAIN_FILE("the journal {0} is not a plain file"),
  IN_USE("the journal {0} is in use by another run; let that end, or name another file"),
  CANNOT_OPEN("cannot open the journal {0}: {1}"),
  CANNOT_READ("cannot read the journal {0}: {1}"),
  CANNOT_WRITE("cannot write the journal {0}: {1}"),
  CHANGED("another program has changed it"),
  CHANGED_DURING_RUN("another program has changed it during the run");

  private final String english;

  JournalFileMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
