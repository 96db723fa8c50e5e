package io.optim.lab.report;

import io.optim.core.internal.Checks;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.lab.internal.language.Wording;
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
import org.jspecify.annotations.Nullable;

/**
 * A report on a comparison of methods and on any number of sweeps, written as HTML and LaTeX. Start
 * with {@link #of}, set the parts that you need, and call {@link #writeTo}. Each setter changes
 * this report and returns it.
 *
 * <p>All text given to a report is plain text, and comes out as typed in every format.
 */
public final class Report {
  private final Comparison comparison;
  private final List<Sweep> sweeps = new ArrayList<>();
  private final List<String> authors = new ArrayList<>();
  private @Nullable String title;
  private @Nullable String aim;
  private String institution = "";
  private String group = "";
  private String teacher = "";
  private Wording words = Wording.ENGLISH;
  private String listing = "";
  private boolean pdf;

  private Report(Comparison comparison) {
    this.comparison = comparison;
  }

  /** Returns a report on the comparison, with a default title and aim. */
  public static Report of(Comparison comparison) {
    for (Trial trial : Checks.present("comparison", comparison).trials()) {
      if (Internals.of(trial.problem()).l1() != null) {
        throw new InvalidInputException(ReportMessages.L1_TERM.with(trial.problemName()));
      }
    }
    return new Report(comparison);
  }

  /** Sets the title. */
  public Report title(String title) {
    this.title = Checks.present("title", title);
    return this;
  }

  /** Adds a line under the title, such as an author or a date. */
  public Report author(String line) {
    authors.add(Checks.present("line", line));
    return this;
  }

  /** Sets the institution, which heads the title page and may have several lines. */
  public Report institution(String institution) {
    this.institution = Checks.present("institution", institution);
    return this;
  }

  /** Sets the author's study group, which is shown on the title page. */
  public Report group(String group) {
    this.group = Checks.present("group", group);
    return this;
  }

  /** Sets the teacher to whom the report is handed in, who is shown on the title page. */
  public Report teacher(String teacher) {
    this.teacher = Checks.present("teacher", teacher);
    return this;
  }

  /**
   * Sets the language of the text that the report writes by itself.
   *
   * @param language {@code en}, which is the default, or {@code ru}
   * @throws IllegalArgumentException if the language is neither
   */
  public Report language(String language) {
    words = Wording.of(Checks.present("language", language));
    return this;
  }

  /** Sets the aim of the work, which is the first section of the report. */
  public Report aim(String aim) {
    this.aim = Checks.present("aim", aim);
    return this;
  }

  /** Adds a section on the effect of one setting. */
  public Report sweep(Sweep sweep) {
    sweeps.add(Checks.present("sweep", sweep));
    return this;
  }

  /** Sets the command or the source code that reproduces the report, which an appendix shows. */
  public Report listing(String listing) {
    this.listing = Checks.present("listing", listing);
    return this;
  }

  /**
   * Sets whether {@code report.pdf} is compiled too, by a TeX engine on the PATH. By default it is
   * not.
   */
  public Report pdf(boolean wanted) {
    this.pdf = wanted;
    return this;
  }

  /**
   * Writes {@code report.html}, {@code report.tex}, {@code figures/} and {@code tables/} into a
   * folder. An existing file is replaced only if an earlier report wrote it and nobody has edited
   * it since.
   *
   * @throws IOException if any other file is in the way, in which case nothing is written; or if
   *     the PDF cannot be compiled, in which case the other files have been written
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

  private ReportContent compose() {
    ReportContent out = new ReportContent(words);
    out.add(markup -> markup.titlePage(titlePage()));
    out.heading(1, "Aim");
    out.paragraph(
        aim != null
            ? aim
            : words.say(
                "To solve the problem by each method, to check the answers, and to compare the"
                    + " methods' speed of convergence and cost."));
    List<ProblemTrials> problems = problems();
    boolean several = problems.size() > 1;
    problems.forEach(runs -> new ProblemSection(out, runs).write());
    comparisonSection(out);
    for (int k = 1; k <= sweeps.size(); k++) {
      Sweep sweep = sweeps.get(k - 1);
      String setting = words.say(sweep.setting());
      out.heading(1, "The effect of {0}", setting);
      out.figure("sweep-" + k, Plot.sweep(sweep), "Accuracy and cost against {0}.", setting);
      out.table("sweep-" + k, sweep.table());
    }
    for (ProblemTrials runs :
        problems.stream().filter(one -> !one.withResult().isEmpty()).toList()) {
      out.heading(
          1, "{0}", words.say("Check of the answer") + (several ? ". " + runs.title() : ""));
      new AnswerCheck(out, runs).write();
    }
    out.heading(1, "Conclusion");
    ConclusionSection conclusion = new ConclusionSection(out);
    problems.forEach(runs -> conclusion.write(runs, several));
    sweeps.forEach(conclusion::write);
    appendix(out, problems);
    return out;
  }

  private Markup.TitlePage titlePage() {
    return new Markup.TitlePage(
        institution.isBlank() ? List.of() : List.of(institution),
        title != null ? title : words.say("A comparison of optimisation methods"),
        Stream.of(authors.stream(), line("Group: {0}", group), line("Teacher: {0}", teacher))
            .flatMap(lines -> lines)
            .toList());
  }

  private Stream<String> line(String english, String argument) {
    return argument.isBlank() ? Stream.of() : Stream.of(words.say(english, argument));
  }

  /** Groups the trials by problem. Trials that differ only in their starts share a group. */
  private List<ProblemTrials> problems() {
    List<ProblemTrials> problems = new ArrayList<>();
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
        .forEach(
            (key, trials) -> problems.add(new ProblemTrials(problems.size() + 1, trials, words)));
    return problems;
  }

  private void appendix(ReportContent out, List<ProblemTrials> problems) {
    out.heading(1, "Appendix: settings");
    out.table(
        "methods",
        Table.of(
            List.of("method", "settings"),
            comparison.trials().stream()
                .map(trial -> List.of(trial.method(), words.render(trial.optimizer())))
                .distinct()
                .toList()));
    if (!listing.isBlank()) {
      out.say("To reproduce this report:");
      out.add(markup -> markup.listing(listing));
    }
    out.heading(1, "Appendix: iterations");
    out.say("Row k holds the point after k steps, and the step length t that led to it.");
    if (problems.stream().anyMatch(runs -> !runs.problem().constraints().isEmpty())) {
      out.say(
          "Under a penalty or a barrier, a step is a whole minimisation of P for that r. The"
              + " estimates of the multipliers are lambda.");
    }
    problems.forEach(
        runs ->
            new IterationTables(out, runs, problems.size() > 1 ? runs.title() + ". " : "").write());
  }

  /** Writes the comparison as two tables, since the whole table is too wide for a page. */
  private void comparisonSection(ReportContent out) {
    Table whole = comparison.table();
    out.heading(1, "Comparison");
    out.saveTable("comparison", whole);
    out.showTable(selectColumns(whole, "status", "iterations", "evaluations", "time, ms"));
    out.say(
        "Time is the median of warmed-up runs. Evaluations count the calls of the function, with or"
            + " without its gradient.");
    out.showTable(selectColumns(whole, "f", "f error", "x error", "order", "rate"));
    out.say(
        "The x error is the distance to the optimum that each run was approaching; it is blank"
            + " where the standard method does not reach that optimum from the run's answer in as"
            + " many evaluations as the run took, or 200. The order (1 is linear, 2 quadratic) and"
            + " the rate (the mean ratio of successive errors) are estimated from the last"
            + " iterations; they are blank where a run does not show them.");
    comparison.trials().stream()
        .filter(trial -> trial.result().isEmpty())
        .forEach(
            trial ->
                out.say(
                    "{0} could not run on {1}: {2}.",
                    words.say(trial.method()), trial.problemName(), words.render(trial)));
  }

  /**
   * Returns the method's column and the named ones, after the problem and the start if those vary.
   */
  private static Table selectColumns(Table whole, String... titles) {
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
