package io.optim.lab.report;

import io.optim.core.Iteration;
import io.optim.core.Result;
import io.optim.core.Trace;
import io.optim.core.internal.message.MessageList;
import io.optim.core.internal.message.Numbers;
import io.optim.lab.study.Table;
import io.optim.lab.study.Trial;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The appendix of a report that has a table of iterations for each run on one problem.
 *
 * @param prefix the text before each heading, which tells the runs on different problems apart
 */
record IterationTables(ReportContent out, ProblemTrials runs, String prefix) {

  /** A longer table is shown by its first and last rows only. Its CSV file has every row. */
  private static final int MAX_ROWS = 40;

  private static final int FIRST_ROWS = 30;
  private static final int LAST_ROWS = 5;

  void write() {
    IntStream.range(0, runs.trials().size())
        .filter(k -> runs.trials().get(k).result().isPresent())
        .forEach(this::iterations);
  }

  private void iterations(int index) {
    Trial trial = runs.trials().get(index);
    String name = "iterations-" + runs.number() + "-" + (index + 1);
    Result result = trial.result().orElseThrow();
    Trace trace = trial.trace();
    Table whole =
        trace.iterations().isEmpty() ? valuesOnly(trial.values()) : traced(trace.iterations());
    List<List<String>> rows = whole.rows();
    out.heading(2, "{0}", prefix + runs.title(trial));
    out.paragraph(
        runs.termination(result)
            + "."
            + (result.seed().isPresent()
                ? " " + out.words.say("Seed {0}.", result.seed().getAsLong())
                : "")
            + (rows.size() > MAX_ROWS
                ? " " + out.words.say("Every row is in {0}.", "tables/" + name + ".csv")
                : ""));
    List<List<String>> shown =
        rows.size() <= MAX_ROWS
            ? rows
            : Stream.of(
                    rows.subList(0, FIRST_ROWS),
                    List.of(
                        whole.header().stream()
                            .map(title -> title.equals("k") ? "..." : "")
                            .toList()),
                    rows.subList(rows.size() - LAST_ROWS, rows.size()))
                .flatMap(List::stream)
                .toList();
    out.showTable(Table.of(whole.header(), shown));
    out.saveTable(name, whole);
    if (!trace.iterations().isEmpty()) {
      out.file("tables/" + name.replace("iterations", "trace") + ".csv", trace.toCsv());
    }
  }

  /** Returns the table of a run that was too large to trace, of which only f is known. */
  private static Table valuesOnly(double[] values) {
    return Table.of(
        List.of("k", "f"),
        IntStream.range(0, values.length)
            .mapToObj(k -> List.of(Integer.toString(k), Numbers.format(values[k])))
            .toList());
  }

  /** Returns the digits of a detail. In a search by sections, a, b, y and z are values of x. */
  private static int digits(String detail) {
    return switch (detail) {
      case "P" -> Digits.PENALIZED_VALUE;
      case "a", "b", "y", "z" -> Digits.ANSWER;
      default -> Digits.SHORT;
    };
  }

  /** Returns the table of a traced run, without the columns that its method leaves empty. */
  private Table traced(List<Iteration> trace) {
    Map<String, Function<Iteration, String>> columns = new LinkedHashMap<>();
    columns.put("k", row -> Long.toString(row.index()));
    columns.put("x", row -> Numbers.format(row.point(), Digits.ITERATE));
    columns.put("f", row -> Numbers.format(row.value()));
    columns.put(
        "gradient norm",
        row ->
            Double.isNaN(row.gradientNorm()) || row.details().number("violation").isPresent()
                ? ""
                : Numbers.brief(row.gradientNorm()));
    for (String name :
        List.of("violation", "a", "b", "y", "z", "t", "beta", "mu", "spread", "r", "P")) {
      columns.put(
          name,
          row ->
              row.details().number(name).stream()
                  .mapToObj(v -> Numbers.format(v, digits(name)))
                  .collect(Collectors.joining()));
    }
    columns.put(
        "lambda",
        row ->
            row.details()
                .vector("lambda")
                .map(lambda -> Numbers.format(lambda, Digits.SHORT))
                .orElse(""));
    columns.put(
        "notes",
        row ->
            MessageList.messagesOf(row.details().notes()).stream()
                .map(out.words::render)
                .collect(Collectors.joining("; ")));
    columns.values().removeIf(column -> trace.stream().map(column).allMatch(String::isEmpty));
    return Table.of(
        List.copyOf(columns.keySet()),
        trace.stream()
            .map(row -> columns.values().stream().map(column -> column.apply(row)).toList())
            .toList());
  }
}
