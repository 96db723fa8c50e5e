package io.optim.lab.report;

import io.optim.core.internal.Checks;
import io.optim.lab.plot.Plot;
import io.optim.lab.study.Comparison;
import io.optim.lab.study.Sweep;
import io.optim.lab.study.Table;
import io.optim.lab.study.Trial;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A report on a comparison, and on any sweeps. Set its parts, then write it. */
public final class Report {
  private final Comparison comparison;
  private final List<Sweep> sweeps = new ArrayList<>();
  private final List<String> authors = new ArrayList<>();
  private String title = "A comparison of optimisation methods";
  private String aim =
      "To solve the problem by each method, to check the answers, and to compare the methods' speed"
          + " of convergence and cost.";
  private String listing = "";
  private boolean pdf;

  private Report(Comparison comparison) {
    this.comparison = comparison;
  }

  /** A report on the comparison, with a plain title and aim. */
  public static Report of(Comparison comparison) {
    return new Report(Checks.present("comparison", comparison));
  }

  /** The title. Like all text here it is plain: it comes out as typed in every format. */
  public Report title(String title) {
    this.title = Checks.present("title", title);
    return this;
  }

  /** Adds a line under the title: an author, a group, a date. */
  public Report author(String line) {
    authors.add(Checks.present("line", line));
    return this;
  }

  /** The aim of the work. */
  public Report aim(String aim) {
    this.aim = Checks.present("aim", aim);
    return this;
  }

  /** Adds a study of one setting. */
  public Report sweep(Sweep sweep) {
    sweeps.add(Checks.present("sweep", sweep));
    return this;
  }

  /** The command or the source code that reproduces the report. */
  public Report listing(String listing) {
    this.listing = Checks.present("listing", listing);
    return this;
  }

  /**
   * Whether to compile {@code report.pdf} too, with the TeX engine on the PATH. By default, not.
   */
  public Report pdf(boolean wanted) {
    this.pdf = wanted;
    return this;
  }

  /**
   * Writes {@code report.html}, {@code report.tex}, {@code figures/} and {@code tables/}. It
   * replaces only files that an earlier report wrote and that nobody has edited.
   *
   * @throws IOException if another file is in the way, and then nothing is written; or if the PDF
   *     cannot be compiled, and then the rest is
   */
  public void writeTo(Path folder) throws IOException {
    ReportFolder target = new ReportFolder(folder);
    Map<String, byte[]> files = compose().files();
    if (pdf) {
      target.requireFree("report.pdf");
    }
    target.replaceWith(files);
    if (pdf) {
      target.add(
          Map.of(
              "report.pdf", TexEngine.compile(files, Objects.toString(System.getenv("PATH"), ""))));
    }
  }

  private Manuscript compose() {
    Manuscript out = new Manuscript();
    out.add(markup -> markup.titlePage(title, authors));
    out.heading(1, "Aim");
    out.paragraph(aim);
    out.heading(1, "Methods and settings");
    out.table(
        "methods",
        Table.of(
            List.of("method", "settings"),
            comparison.trials().stream()
                .map(trial -> List.of(trial.method(), trial.optimizer().toString()))
                .distinct()
                .toList()));
    int number = 0;
    for (List<Trial> trials :
        comparison.trials().stream()
            .collect(
                Collectors.groupingBy(
                    trial ->
                        List.of(
                            trial.problemName(),
                            trial.problem().objective(),
                            trial.problem().constraints()),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()) {
      new ProblemChapter(out, ++number, trials).write();
    }
    compare(out);
    for (int k = 1; k <= sweeps.size(); k++) {
      Sweep sweep = sweeps.get(k - 1);
      out.heading(1, "The effect of " + sweep.setting());
      out.table("sweep-" + k, sweep.table());
      out.figure(
          "sweep-" + k, Plot.sweep(sweep), "Accuracy and cost against " + sweep.setting() + ".");
    }
    if (!listing.isBlank()) {
      out.heading(1, "To reproduce this report");
      out.add(markup -> markup.listing(listing));
    }
    return out;
  }

  /**
   * The comparison is too wide for a page, so it is shown as two tables, without constant columns.
   */
  private void compare(Manuscript out) {
    Table whole = comparison.table();
    out.heading(1, "Comparison");
    out.data("comparison", whole);
    out.paragraph(
        "Time is the median of warmed-up runs. Evaluations count the calls of the function, with or"
            + " without its gradient.");
    out.add(markup -> markup.table(part(whole, "status", "iterations", "evaluations", "time, ms")));
    out.paragraph(
        "The x error is the distance to the optimum that each run was approaching; it is blank"
            + " where the standard method does not reach that optimum from the run's answer in as"
            + " many evaluations as the run took, or 200. The order (1 is"
            + " linear, 2 quadratic) and the rate (the ratio of successive errors) are estimated"
            + " from the last iterations; they are blank where a run is too short to show them.");
    out.add(markup -> markup.table(part(whole, "f", "f error", "x error", "order", "rate")));
    comparison.trials().stream()
        .filter(trial -> trial.result().isEmpty())
        .forEach(
            trial ->
                out.paragraph(
                    trial.method()
                        + " could not run on "
                        + trial.problemName()
                        + ": "
                        + trial.reason()
                        + "."));
  }

  private static Table part(Table whole, String... titles) {
    Stream<String> varying =
        Stream.of("problem", "start")
            .filter(
                title ->
                    whole.rows().stream()
                            .map(row -> row.get(whole.header().indexOf(title)))
                            .distinct()
                            .count()
                        > 1);
    List<String> header =
        Stream.of(varying, Stream.of("method"), Stream.of(titles))
            .flatMap(stream -> stream)
            .toList();
    return Table.of(
        header,
        whole.rows().stream()
            .map(
                row ->
                    header.stream().map(title -> row.get(whole.header().indexOf(title))).toList())
            .toList());
  }
}
