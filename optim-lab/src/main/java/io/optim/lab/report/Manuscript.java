package io.optim.lab.report;

import io.optim.lab.plot.Plot;
import io.optim.lab.study.Table;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The one model of a report: its content in order, for any {@link Markup}, and the files beside it.
 */
final class Manuscript {
  private final List<Consumer<Markup>> content = new ArrayList<>();
  private final Map<String, byte[]> files = new LinkedHashMap<>();

  void add(Consumer<Markup> block) {
    content.add(block);
  }

  void heading(int level, String text) {
    add(markup -> markup.heading(level, text));
  }

  void paragraph(String text) {
    add(markup -> markup.paragraph(text));
  }

  void table(String name, Table table) {
    add(markup -> markup.table(table));
    data(name, table);
  }

  /** Saves a table as CSV and Markdown. The byte-order mark makes spreadsheets read UTF-8. */
  void data(String name, Table table) {
    file("tables/" + name + ".csv", "\uFEFF" + table.toCsv());
    file("tables/" + name + ".md", table.toMarkdown());
  }

  void file(String name, String text) {
    files.put(name, text.getBytes(StandardCharsets.UTF_8));
  }

  void figure(String name, Plot plot, String caption) {
    String file = "figures/" + name + ".png";
    byte[] png = plot.toPng();
    files.put(file, png);
    add(markup -> markup.figure(file, png, caption));
  }

  /** Every file of the report, by its path within the folder. */
  Map<String, byte[]> files() {
    file("report.html", render(new Html()));
    file("report.tex", render(new Latex()));
    return files;
  }

  private String render(Markup markup) {
    content.forEach(block -> block.accept(markup));
    return markup.finish();
  }
}
