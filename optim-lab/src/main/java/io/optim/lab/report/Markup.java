package io.optim.lab.report;

import io.optim.core.formula.Formula;
import io.optim.lab.study.Table;
import java.util.List;

/** A document format. All text that it is given is plain, and must come out as typed. */
interface Markup {
  void titlePage(String title, List<String> lines);

  void heading(int level, String text);

  void paragraph(String text);

  void formula(Formula formula);

  void table(Table table);

  void figure(String file, byte[] png, String caption);

  void listing(String text);

  String finish();
}
