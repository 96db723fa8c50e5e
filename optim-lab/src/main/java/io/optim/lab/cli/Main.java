package io.optim.lab.cli;

import java.io.Console;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The entry point of {@code optim.jar}. */
@Command(
    name = "optim",
    description = "Minimises functions of real variables.",
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nExamples:",
      "  optim minimize \"(x2+x1-1)^2 + 2(x1-2)^2\" --from -10,10 --method dfp --trace",
      "  optim stationary \"(x1^2+x2-11)^2 + (x1+x2^2-7)^2\" --box -6:6",
      "  optim minimize --help",
      "%nExit codes: 0 converged, or a global search spent its budget; 1 did not",
      "converge; 2 bad input."
    })
public final class Main {
  private static final int BAD_INPUT = 2;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Show the version.")
  boolean version;

  private Main() {}

  /** Runs a command and exits with its code. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    Optional<Console> console = Optional.ofNullable(System.console());
    Charset charset = console.map(Console::charset).orElse(StandardCharsets.UTF_8);
    System.exit(
        run(
            new PrintWriter(new OutputStreamWriter(System.out, charset), true),
            new PrintWriter(new OutputStreamWriter(System.err, charset), true),
            console.isPresent(),
            args));
  }

  static int run(PrintWriter out, PrintWriter err, boolean interactive, String... args) {
    Terminal terminal = new Terminal(out, err, interactive);
    CommandLine line = new CommandLine(new Main());
    line.getCommandSpec().version("optim " + Main.class.getPackage().getImplementationVersion());
    Stream.of(
            new MinimizeCommand(terminal),
            new StationaryCommand(terminal),
            new CompareCommand(terminal),
            new SweepCommand(terminal),
            new PlotCommand(terminal),
            new ReportCommand(terminal, List.of(args)),
            new ListCommand(terminal))
        .forEach(line::addSubcommand);
    for (CommandLine command : Set.copyOf(line.getSubcommands().values())) {
      if (command.getMixins().get("solving") instanceof Solving solving) {
        solving.attachTo(command.getCommandSpec());
      }
    }
    // A formula may begin with a minus, and a title with an @.
    line.getSubcommands()
        .values()
        .forEach(command -> command.setUnmatchedOptionsArePositionalParams(true));
    line.setPosixClusteredShortOptionsAllowed(false)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOut(out)
        .setErr(err);
    line.setParameterExceptionHandler(
        (error, words) -> refuse(terminal, error.getMessage() + "; see --help"));
    line.setExecutionExceptionHandler(
        (error, command, parsed) -> {
          if (error instanceof IllegalArgumentException || error.getClass() == IOException.class) {
            return refuse(terminal, String.valueOf(error.getMessage()));
          }
          if (error instanceof IOException) {
            return refuse(
                terminal,
                "cannot write "
                    + error.getMessage()
                    + " ("
                    + error.getClass().getSimpleName()
                    + ")");
          }
          throw error;
        });
    try {
      return line.execute(args.length == 0 ? new String[] {"--help"} : args);
    } catch (OutOfMemoryError e) {
      return refuse(
          terminal,
          "out of memory; use a smaller --dimension or --population, or a larger heap (java -Xmx)");
    }
  }

  private static int refuse(Terminal terminal, String cause) {
    terminal.error(cause);
    return BAD_INPUT;
  }
}
