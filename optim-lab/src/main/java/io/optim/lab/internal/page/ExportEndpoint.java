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

/** The page's run in other forms. */
final class ExportEndpoint {
  /** A trace of more numbers than this is for the command line, which need not hold it. */
  private static final long MAX_TRACE_NUMBERS = 2_000_000;

  private static final List<String> TITLE_PAGE =
      List.of("title", "author", "institution", "group", "teacher");

  private final Fields fields;
  private final Form form;

  ExportEndpoint(Fields fields) {
    this.fields = fields;
    form = new Form(fields);
  }

  String command() {
    return command(form.methods().size() > 1 ? "compare" : "minimize", Stream.of());
  }

  private String command(String name, Stream<String> more) {
    return Shell.command(
        Stream.of(Stream.of(name), form.arguments().stream(), more)
            .flatMap(words -> words)
            .toList());
  }

  /** Every row of one method's run, as {@code minimize --csv} prints them. */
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

  /** The page of the report, or its whole folder as a zip. */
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

  /** Part of a run would pass for the whole. */
  private static void refuseIfStopped() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }

  /** Each folder comes after what it holds. */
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
