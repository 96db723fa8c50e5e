package io.optim.spark;

import io.optim.core.internal.message.MessageKey;

/** The ways in which an evaluation on a cluster can fail. */
enum SparkMessages implements MessageKey {
  NO_ROWS("there are no rows to sum over"),
  LOSS_CHANGED_X("the loss has changed x, which all the rows share"),
  JOB_NOT_STARTED("the job could not start: {0}"),
  JOB_FAILED("the job failed: {0}"),
  JOB_CANCELLED("the job was cancelled"),
  THREAD_INTERRUPTED("the thread was interrupted");

  private final String english;

  SparkMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
