package io.optim.lab.cli;

import io.optim.core.internal.message.MessageKey;

/** The refusals and warnings that only the command line gives. */
enum CommandLineMessages implements MessageKey {
  UNKNOWN_OPTION("unknown option '{0}'; see {1}"),
  SEE_HELP("{0}; see {1}"),
  MISSING_CONSTRAINT("{0} needs a constraint"),
  STANDARD_INPUT("standard input"),
  NOT_UNICODE("{0} is not Unicode, and was read as Windows-1251"),
  EMPTY_FORMULA_FILE("{0} is empty; it should hold a formula"),
  CANNOT_READ("cannot read {0}"),
  CANNOT_WRITE("cannot write {0} ({1})"),
  CANNOT_WRITE_OUTPUT("cannot write to standard output"),
  CANNOT_BUFFER_TRACE("cannot keep the trace in a temporary file: {0}"),
  CANNOT_LISTEN("cannot listen on port {0}: {1}"),
  FROM_ZERO_TO("from 0 to {0}"),
  OUT_OF_MEMORY(
      "out of memory; use a smaller formula, table, {0} or {1}, or a larger heap (java -Xmx)"),
  OPTION_NEEDS_OPTION("{0} needs {1}"),
  NO_BEST_POINT("{0} best needs minimize with a {1} that has a finite value"),
  MINIMIZE_TAKES_ONE(
      "minimize takes one {0}, one {1}, and one of {2} and {3}; for several starts or methods use"
          + " compare"),
  PROOF_TAKES_NO_METHOD("{0} is a method of its own, and takes no {1}, {2}, {3}, {4}, {5} or {6}"),
  CALL_FAILED("a call failed: {0}"),
  UNUSED_WINDOW("{0} has an effect only on {1} contours"),
  NOT_PNG("{0} must name a .png file, but is '{1}'"),
  SEVERAL_FORMATS("choose one of {0}, {1} and {2}"),
  DID_NOT_STOP("the run did not stop within {0} s");

  private final String english;

  CommandLineMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
