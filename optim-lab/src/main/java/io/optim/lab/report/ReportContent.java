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
 * The content of a report, independent of its format. It collects the blocks of the document in
 * order, to be written later to each {@link Markup}, and the files of the tables and pictures.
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

  /** Adds a heading in the report's language. The arguments are not translated. */
  void heading(int level, String english, Object... arguments) {
    add(markup -> markup.heading(level, words.say(english, arguments)));
  }

  /** Adds a paragraph in the report's language. The arguments are not translated. */
  void say(String english, Object... arguments) {
    paragraph(words.say(english, arguments));
  }

  /** Adds a paragraph without translating it. */
  void paragraph(String text) {
    add(markup -> markup.paragraph(text));
  }

  /** Shows a table in the document, and saves it in files of the given name. */
  void table(String name, Table table) {
    showTable(table);
    saveTable(name, table);
  }

  void showTable(Table table) {
    add(markup -> markup.table(translate(table)));
  }

  /** Saves a table as CSV and as Markdown. The byte-order mark makes spreadsheets read UTF-8. */
  void saveTable(String name, Table table) {
    Table translated = translate(table);
    file("tables/" + name + ".csv", "\uFEFF" + translated.toCsv());
    file("tables/" + name + ".md", translated.toMarkdown());
  }

  /**
   * Translates a table. A row of messages is rendered by its keys. In any other row, each cell that
   * is one of the fixed texts is replaced by its translation.
   */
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

  /** Renders the documents, and returns every file of the report by its path within the folder. */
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
