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
final class Manuscript {
  private final List<Consumer<Markup>> content = new ArrayList<>();
  private final Map<String, byte[]> files = new LinkedHashMap<>();

  final Wording words;

  Manuscript(Wording words) {
    this.words = words;
  }

  void add(Consumer<Markup> block) {
    content.add(block);
  }

  /** In the report's language; the fillers stay as they are. */
  void heading(int level, String english, Object... fillers) {
    add(markup -> markup.heading(level, words.say(english, fillers)));
  }

  void say(String english, Object... fillers) {
    paragraph(words.say(english, fillers));
  }

  /** As it is given. */
  void paragraph(String text) {
    add(markup -> markup.paragraph(text));
  }

  void table(String name, Table table) {
    show(table);
    data(name, table);
  }

  void show(Table table) {
    add(markup -> markup.table(worded(table)));
  }

  /** Saves a table as CSV and Markdown. The byte-order mark makes spreadsheets read UTF-8. */
  void data(String name, Table table) {
    Table worded = worded(table);
    file("tables/" + name + ".csv", "\uFEFF" + worded.toCsv());
    file("tables/" + name + ".md", worded.toMarkdown());
  }

  /** Translates the titles, and the cells that are one of the report's words. */
  private Table worded(Table table) {
    UnaryOperator<List<String>> worded =
        row ->
            row instanceof MessageList
                ? MessageList.messagesOf(row).stream().map(words::render).toList()
                : row.stream().map(words::say).toList();
    return Table.of(worded.apply(table.header()), table.rows().stream().map(worded).toList());
  }

  void file(String name, String text) {
    files.put(name, text.getBytes(StandardCharsets.UTF_8));
  }

  void figure(String name, Plot plot, String caption, Object... fillers) {
    String file = "figures/" + name + ".png";
    byte[] png = plot.language(words.language()).toPng();
    files.put(file, png);
    add(markup -> markup.figure(file, png, words.say(caption, fillers)));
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
