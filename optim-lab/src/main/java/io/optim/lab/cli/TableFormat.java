package io.optim.lab.cli;

import com.google.gson.JsonObject;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.lab.internal.OptionName;
import io.optim.lab.internal.json.Json;
import io.optim.lab.study.Table;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options that choose how the table of a comparison or a sweep is printed. */
final class TableFormat {
  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Option(names = "--csv", description = "Print CSV.")
  private boolean csv;

  @Option(names = "--markdown", description = "Print a Markdown table.")
  private boolean markdown;

  /** Refuses more than one format. Commands call this before their work. */
  void check() {
    if (Stream.of(json, csv, markdown).filter(chosen -> chosen).count() > 1) {
      throw new InvalidInputException(
          CommandLineMessages.SEVERAL_FORMATS.with(
              OptionName.JSON, OptionName.CSV, OptionName.MARKDOWN));
    }
  }

  /** Returns the study in the chosen format, which by default is its own text. */
  String render(Object study, Table table, Supplier<JsonObject> object) {
    return json
        ? Json.text(object.get())
        : csv ? table.toCsv() : markdown ? table.toMarkdown() : study.toString();
  }
}
