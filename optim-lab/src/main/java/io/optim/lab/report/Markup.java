package io.optim.lab.report;

import io.optim.lab.internal.typeset.Typesetting;
import io.optim.lab.study.Table;
import java.util.List;
import java.util.function.Function;

/**
 * A format in which a report is written. All text passed to it is plain, and must be escaped so
 * that it comes out as typed.
 */
interface Markup {
  /** A title, with the lines above and below it. */
  record TitlePage(List<String> above, String title, List<String> below) {}

  void titlePage(TitlePage titlePage);

  void heading(int level, String text);

  void paragraph(String text);

  /** Writes a line of mathematics, which the function sets in this format's notation. */
  void mathematics(Function<Typesetting.Notation, String> line);

  void table(Table table);

  /** Writes a figure. A format may embed the picture's bytes, or refer to its file. */
  void figure(String file, byte[] png, String caption);

  void listing(String text);

  /** Returns the text of the whole document. */
  String finish();
}
