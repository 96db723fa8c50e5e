package io.optim.lab.report;

import io.optim.lab.internal.typeset.Typesetting;
import io.optim.lab.study.Table;
import java.util.List;
import java.util.function.Function;

/** A document format. All text that it is given is plain, and must come out as typed. */
interface Markup {
  /** A title, with the lines above and below it. */
  record TitlePage(List<String> above, String title, List<String> below) {}

  void titlePage(TitlePage titlePage);

  void heading(int level, String text);

  void paragraph(String text);

  /** A line of mathematics, which the caller sets in the format's notation. */
  void mathematics(Function<Typesetting.Notation, String> line);

  void table(Table table);

  void figure(String file, byte[] png, String caption);

  void listing(String text);

  String finish();
}
