package io.optim.lab.report;

import io.optim.core.internal.message.MessageKey;

/** The reasons why a report cannot be written or compiled. */
enum ReportMessages implements MessageKey {
  NOT_A_FOLDER("{0} is a file; name a folder for the report"),
  FILE_IN_THE_WAY(
      "{0} was not written by an earlier report, or has been edited since; move it away, or choose"
          + " another folder"),
  NO_TEX_ENGINE(
      "the HTML and LaTeX files are written, but a PDF needs xelatex, lualatex or pdflatex on the"
          + " PATH; install TeX Live or MiKTeX (on Debian: apt-get install texlive-xetex"
          + " fonts-cmu)"),
  TEX_TIMED_OUT("{0} did not finish in {1} minutes"),
  TEX_INTERRUPTED("interrupted while compiling the report"),
  TEX_FAILED(
      "the HTML and LaTeX files are written, but {0} failed ({1}); a LaTeX package or a font may be"
          + " missing"),
  EXIT_CODE("exit code {0}"),
  L1_TERM(
      "a report cannot state or check the L1 term of {0}; write the term into the formula, with"
          + " abs");

  private final String english;

  ReportMessages(String english) {
    this.english = english;
  }

  @Override
  public String english() {
    return english;
  }
}
