package io.optim.lab.internal.page;

import io.optim.core.internal.message.MessageKey;

/** The refusals that only the workbench gives. */
enum PageMessages implements MessageKey {
  FIELD("“{0}”"),
  NOT_JSON("the request is not JSON"),
  NOT_A_JSON_OBJECT("the request is not a JSON object"),
  FIELD_TOO_LONG("{0} may have {1} characters on the page; use the command line for more"),
  LENGTH_OF("the length of {0}"),
  NUMBER_OF("the number of {0}"),
  NUMBER_OF_VARIABLES("the number of variables on the page"),
  AT_MOST("at most {0}"),
  AT_MOST_ON_THE_PAGE("at most {0} on the page"),
  WINDOW_WIDTH("the window's width"),
  POSITIVE("positive"),
  AXIS("an axis"),
  VARIABLE_INDEX("a variable's index"),
  TRACE_TOO_LONG("the trace is too long for the page; use the command with {0}"),
  NO_SUCH_PAGE("there is no such page"),
  FOREIGN_ORIGIN("the workbench answers only its own page, at {0}"),
  WRONG_HTTP_METHOD("use GET or POST"),
  WRONG_CONTENT_TYPE("a request must be application/json"),
  REQUEST_TOO_LARGE("a request may have {0} MB; use the command line for more"),
  TOO_MANY_REQUESTS("too many requests are at work; try again"),
  DID_NOT_END("the work did not end in time"),
  INTERNAL_ERROR("the workbench failed: {0}");

  private final String english;

  PageMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
