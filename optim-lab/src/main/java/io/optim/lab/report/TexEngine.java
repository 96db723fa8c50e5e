package io.optim.lab.report;

import io.optim.core.internal.message.Message;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Compiles a report to PDF in a temporary folder, with a TeX engine found on a search path. */
final class TexEngine {
  private static final List<String> ENGINES = List.of("xelatex", "lualatex", "pdflatex");

  /** The time limit on one pass of an engine, so that one that hangs does not block the caller. */
  private static final int MAX_MINUTES = 5;

  private TexEngine() {}

  /** Returns the PDF from the first engine that succeeds, or throws the first engine's failure. */
  static byte[] compile(Map<String, byte[]> files, String searchPath) throws IOException {
    IOException first = null;
    for (Path engine : find(searchPath)) {
      try {
        return compile(files, engine);
      } catch (IOException failure) {
        // A small TeX installation has engines that lack their fonts or packages.
        first = first == null ? failure : first;
      }
    }
    throw first != null
        ? first
        : new IOException(ReportMessages.NO_TEX_ENGINE.message().toString());
  }

  private static byte[] compile(Map<String, byte[]> files, Path engine) throws IOException {
    Path work = Files.createTempDirectory("optim-report");
    try {
      new ReportFolder(work).add(files);
      // The second pass aligns the columns of tables that run over pages.
      run(engine, work);
      run(engine, work);
      return Files.readAllBytes(work.resolve("report.pdf"));
    } finally {
      try (Stream<Path> all = Files.walk(work)) {
        for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }

  private static List<Path> find(String searchPath) {
    List<String> folders = Pattern.compile(File.pathSeparator).splitAsStream(searchPath).toList();
    return ENGINES.stream()
        .flatMap(
            name ->
                folders.stream()
                    .flatMap(
                        folder ->
                            Stream.of(new File(folder, name), new File(folder, name + ".exe")))
                    .filter(file -> file.isFile() && file.canExecute())
                    .limit(1))
        .map(file -> file.getAbsoluteFile().toPath())
        .toList();
  }

  private static void run(Path engine, Path work) throws IOException {
    Path output = work.resolve("output.txt");
    Process process =
        new ProcessBuilder(
                engine.toString(),
                "-interaction=nonstopmode",
                "-halt-on-error",
                "-no-shell-escape",
                "\\tracinglostchars=3\\input{report.tex}")
            .directory(work.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      if (!process.waitFor(MAX_MINUTES, TimeUnit.MINUTES)) {
        throw new IOException(
            ReportMessages.TEX_TIMED_OUT.with(engine.getFileName(), MAX_MINUTES).toString());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException(ReportMessages.TEX_INTERRUPTED.message().toString(), e);
    } finally {
      process.destroy();
    }
    if (process.exitValue() != 0) {
      Message cause =
          new String(Files.readAllBytes(output), StandardCharsets.UTF_8)
              .lines()
              .filter(line -> line.startsWith("!"))
              .findFirst()
              .map(Message::literal)
              .orElse(ReportMessages.EXIT_CODE.with(process.exitValue()));
      throw new IOException(ReportMessages.TEX_FAILED.with(engine.getFileName(), cause).toString());
    }
  }
}
