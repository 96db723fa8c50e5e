package io.optim.lab.cli;

import io.optim.core.Bounds;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.lab.internal.OptionName;
import io.optim.lab.internal.request.ArgumentParser;
import io.optim.lab.internal.request.SolveRequest;
import io.optim.lab.plot.Plot;
import io.optim.lab.study.Comparison;
import io.optim.lab.study.Trial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code plot}, which runs the methods and draws them in one PNG file. */
@Command(
    name = "plot",
    description = "Draw the methods' paths, their convergence, or a population.",
    footer = {
      "%nExample:",
      "  optim plot --function himmelblau --method gradient,dfp --out paths.png"
    })
final class PlotCommand implements Callable<Integer> {
  private static final OptionName WINDOW = new OptionName("window");

  private final Terminal terminal;

  @Option(
      names = "--out",
      paramLabel = "FILE.png",
      required = true,
      description = "Where the picture goes.")
  private Path out = Path.of("");

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      description = "contours (default), convergence or population.")
  private Kind kind = Kind.CONTOURS;

  @Option(
      names = "--window",
      paramLabel = "LO:HI",
      description =
          "What the contours show, written like --box (default: the box, or around the paths).")
  private @Nullable String window;

  @Mixin private SolveOptions solveOptions = new SolveOptions();

  enum Kind {
    CONTOURS,
    CONVERGENCE,
    POPULATION
  }

  PlotCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    SolveRequest request = solveOptions.request(terminal, true);
    if (window != null && kind != Kind.CONTOURS) {
      terminal.warn(CommandLineMessages.UNUSED_WINDOW.with(WINDOW, new OptionName("kind")));
    }
    requirePng(out);
    int axes = Math.min(2, request.function().one().dimension());
    Optional<Bounds> shown =
        Optional.ofNullable(window).map(text -> ArgumentParser.box(WINDOW, text, axes));
    Comparison comparison = request.compare(terminal::progress);
    List<Trial> trials = comparison.trials();
    terminal.progress("drawing");
    save(
        switch (kind) {
          case CONTOURS ->
              shown.map(box -> Plot.contours(trials, box)).orElseGet(() -> Plot.contours(trials));
          case CONVERGENCE -> Plot.convergence(trials);
          case POPULATION -> Plot.population(trials.get(0));
        },
        out);
    terminal.print(comparison + request.seedLine() + "Wrote " + out);
    return 0;
  }

  /** Refuses a file whose name does not end in .png. Commands call this before their work. */
  static void requirePng(Path file) {
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw new InvalidInputException(CommandLineMessages.NOT_PNG.with(OptionName.OUT, file));
    }
  }

  /** Writes the picture, and creates its folder if that is missing. */
  static void save(Plot plot, Path file) throws IOException {
    byte[] png = plot.toPng();
    Files.createDirectories(file.toAbsolutePath().getParent());
    Files.write(file, png);
  }
}
