package io.optim.lab.internal.page;

import io.optim.core.Run;
import io.optim.core.Trace;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.lab.internal.OptionName;
import io.optim.lab.internal.Shell;
import io.optim.lab.internal.language.Wording;
import io.optim.lab.report.Report;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Exports the page's run as a shell command, a CSV trace or a report. */
final class ExportEndpoint {
  /**
   * The page holds a trace in memory, so it refuses one with more numbers than this. The command
   * line streams its trace, and has no such limit.
   */
  private static final long MAX_TRACE_NUMBERS = 2_000_000;

  private static final List<String> TITLE_PAGE =
      List.of("title", "author", "institution", "group", "teacher");

  private final Fields fields;
  private final Form form;

  ExportEndpoint(Fields fields) {
    this.fields = fields;
    form = new Form(fields);
  }

  /** Returns the shell command that repeats the page's run. */
  String command() {
    return command(form.methods().size() > 1 ? "compare" : "minimize", Stream.of());
  }

  private String command(String name, Stream<String> more) {
    return Shell.command(
        Stream.of(Stream.of(name), form.arguments().stream(), more)
            .flatMap(words -> words)
            .toList());
  }

  /**
   * Returns the whole trace of the method that the page shows, as {@code minimize --csv} prints it.
   */
  String csv() {
    String method =
        fields.text("shown").filter(form.methods()::contains).orElse(form.methods().get(0));
    long n = form.function().dimension();
    Trace trace = new Trace();
    Run run = form.optimizer(method).start(form.problem(), trace);
    long numbers = 0;
    while (run.step()) {
      numbers +=
          n
              * (n
                  + 3
                  + run.current()
                      .flatMap(row -> row.details().population())
                      .map(members -> members.length)
                      .orElse(0));
      if (numbers > MAX_TRACE_NUMBERS) {
        throw new InvalidInputException(PageMessages.TRACE_TOO_LONG.with(OptionName.CSV));
      }
    }
    refuseIfStopped();
    return trace.toCsv();
  }

  /**
   * Writes the report to a temporary folder, and returns its HTML file or the whole folder as a
   * zip.
   */
  Reply report(Wording words, Jobs.Job job) {
    Stream<String> titlePage =
        TITLE_PAGE.stream().flatMap(name -> Form.option(name, fields.text(name).stream()));
    Report report =
        Report.of(form.request().compare(progress -> job.progress = progress))
            .language(words.language())
            .listing(
                command(
                    "report", Stream.concat(titlePage, Stream.of("--language", words.language()))));
    refuseIfStopped();
    fields.text("title").ifPresent(report::title);
    fields.text("author").ifPresent(report::author);
    fields.text("institution").ifPresent(report::institution);
    fields.text("group").ifPresent(report::group);
    fields.text("teacher").ifPresent(report::teacher);
    try {
      Path folder = Files.createTempDirectory("optim");
      try {
        report.writeTo(folder);
        return fields.text("zip").isPresent()
            ? new Reply(200, "application/zip", zip(folder))
            : new Reply(
                200, "application/octet-stream", Files.readAllBytes(folder.resolve("report.html")));
      } finally {
        for (Path path : contents(folder)) {
          Files.delete(path);
        }
      }
    } catch (IOException e) {
      refuseIfStopped();
      throw new UncheckedIOException(e);
    }
  }

  /** Throws if the job was stopped, since an export of part of a run would look complete. */
  private static void refuseIfStopped() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }

  /**
   * Lists a folder and everything in it, each folder after its contents, so that they can be
   * deleted in order.
   */
  private static List<Path> contents(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths.sorted(Comparator.reverseOrder()).toList();
    }
  }

  private static byte[] zip(Path folder) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Path file : contents(folder)) {
        if (Files.isRegularFile(file)) {
          zip.putNextEntry(
              new ZipEntry("report/" + folder.relativize(file).toString().replace('\\', '/')));
          Files.copy(file, zip);
        }
      }
    }
    return bytes.toByteArray();
  }
}
