package io.optim.lab.report;

import io.optim.core.internal.message.MessageList;
import io.optim.lab.internal.language.Wording;
import io.optim.lab.plot.Plot;
import io.optim.lab.study.Table;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * The one model of a report: its content in order, for any {@link Markup}, and the files beside it.
 */
final class ReportContent {
  private final List<Consumer<Markup>> content = new ArrayList<>();
  private final Map<String, byte[]> files = new LinkedHashMap<>();

  final Wording words;

  ReportContent(Wording words) {
    this.words = words;
  }

  void add(Consumer<Markup> block) {
    content.add(block);
  }

  /** In the report's language; the fillers stay as they are. */
  void heading(int level, String english, Object... arguments) {
    add(markup -> markup.heading(level, words.say(english, arguments)));
  }

  void say(String english, Object... arguments) {
    paragraph(words.say(english, arguments));
  }

  /** As it is given. */
  void paragraph(String text) {
    add(markup -> markup.paragraph(text));
  }

  void table(String name, Table table) {
    showTable(table);
    saveTable(name, table);
  }

  void showTable(Table table) {
    add(markup -> markup.table(translate(table)));
  }

  /** Saves a table as CSV and Markdown. The byte-order mark makes spreadsheets read UTF-8. */
  void saveTable(String name, Table table) {
    Table translated = translate(table);
    file("tables/" + name + ".csv", "\uFEFF" + translated.toCsv());
    file("tables/" + name + ".md", translated.toMarkdown());
  }

  /** Translates the titles, and the cells that are one of the report's words. */
  private Table translate(Table table) {
    UnaryOperator<List<String>> translated =
        row ->
            row instanceof MessageList
                ? MessageList.messagesOf(row).stream().map(words::render).toList()
                : row.stream().map(words::say).toList();
    return Table.of(
        translated.apply(table.header()), table.rows().stream().map(translated).toList());
  }

  void file(String name, String text) {
    files.put(name, text.getBytes(StandardCharsets.UTF_8));
  }

  void figure(String name, Plot plot, String caption, Object... arguments) {
    String file = "figures/" + name + ".png";
    byte[] png = plot.language(words.language()).toPng();
    files.put(file, png);
    add(markup -> markup.figure(file, png, words.say(caption, arguments)));
  }

  /** Every file of the report, by its path within the folder. */
  Map<String, byte[]> files() {
    file("report.html", render(new Html(words)));
    file("report.tex", render(new Latex(words)));
    return files;
  }

  private String render(Markup markup) {
    content.forEach(block -> block.accept(markup));
    return markup.finish();
  }
}
