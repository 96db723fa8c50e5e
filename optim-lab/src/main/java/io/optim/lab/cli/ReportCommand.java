package io.optim.lab.cli;

import io.optim.lab.internal.Shell;
import io.optim.lab.internal.language.Wording;
import io.optim.lab.internal.request.SolveRequest;
import io.optim.lab.internal.request.SweepRequest;
import io.optim.lab.report.Report;
import io.optim.lab.study.Comparison;
import io.optim.lab.study.Sweep;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code report}, which writes a comparison and any sweeps as a report. */
@Command(
    name = "report",
    description = "Write a whole report as HTML and LaTeX, with its tables and pictures.",
    footer = {
      "%nExample:",
      "  optim report --function rosenbrock-6 --method dfp,marquardt --out lab --pdf"
    })
final class ReportCommand implements Callable<Integer> {
  private final Terminal terminal;
  private final List<String> arguments;

  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      description = "Where the report goes (default: report).")
  private Path out = Path.of("report");

  @Option(names = "--pdf", description = "Compile it too, with the TeX engine on the PATH.")
  private boolean pdf;

  @Option(names = "--title", paramLabel = "TEXT", description = "The title.")
  private @Nullable String title;

  @Option(
      names = "--author",
      paramLabel = "TEXT",
      description = "A line under the title; repeat it for more.")
  private List<String> authors = new ArrayList<>();

  @Option(names = "--institution", paramLabel = "TEXT", description = "Above the title.")
  private String institution = "";

  @Option(names = "--group", paramLabel = "TEXT", description = "The author's group.")
  private String group = "";

  @Option(names = "--teacher", paramLabel = "TEXT", description = "Who takes the report.")
  private String teacher = "";

  @Option(names = "--language", paramLabel = "en|ru", description = "Of the report (default: en).")
  private String language = "en";

  @Option(names = "--aim", paramLabel = "TEXT", description = "The aim of the work.")
  private @Nullable String aim;

  @Option(
      names = "--vary",
      paramLabel = "NAME=VALUES",
      description = SweepRequest.HELP + " Each adds a section.")
  private List<String> variations = new ArrayList<>();

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "The runs of a random method at each value (default 5).")
  private int seeds = 5;

  @Mixin private SolveOptions solveOptions = new SolveOptions();

  ReportCommand(Terminal terminal, List<String> arguments) {
    this.terminal = terminal;
    this.arguments = arguments;
  }

  @Override
  public Integer call() throws IOException {
    String languageCode = Wording.of(language).language();
    SolveRequest request = solveOptions.request(terminal, false);
    List<Sweep.Builder> sweeps =
        variations.stream().map(text -> SweepRequest.parse(text).builder(request, seeds)).toList();
    Comparison comparison = request.compare(terminal::progress);
    Report report =
        Report.of(comparison)
            .pdf(pdf)
            .language(languageCode)
            .institution(institution)
            .group(group)
            .teacher(teacher)
            .listing(command(request));
    sweeps.forEach(sweep -> report.sweep(sweep.progress(terminal::progress).run()));
    Optional.ofNullable(title).ifPresent(report::title);
    Optional.ofNullable(aim).ifPresent(report::aim);
    authors.forEach(report::author);
    terminal.progress("drawing and writing the report");
    report.writeTo(out);
    terminal.print(
        comparison
            + "Wrote "
            + out.resolve("report.html")
            + (pdf ? ", report.tex and report.pdf" : " and report.tex"));
    return 0;
  }

  /** Returns the shell command that reproduces the report, with the seed if one was picked. */
  private String command(SolveRequest request) {
    boolean picked =
        request.isGlobal() && arguments.stream().noneMatch(word -> word.matches("--seed(=.*)?"));
    return Shell.command(arguments) + (picked ? " --seed " + request.seed() : "");
  }
}
