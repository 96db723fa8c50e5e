package io.optim.lab.cli;

import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.lab.internal.OptionName;
import java.io.Console;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/**
 * The entry point of {@code optim.jar}. It sets up the commands, and turns bad input or a failed
 * write into a message on standard error and the exit code 2.
 */
@Command(
    name = "optim",
    description = "Minimises functions of real variables, and fits models to data.",
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nExamples:",
      "  optim minimize \"(x2+x1-1)^2 + 2(x1-2)^2\" --from -10,10 --method dfp --trace",
      "  optim fit \"y = a*exp(-b*x) + c\" examples/decay.csv --out fit.png",
      "  optim stationary \"(x1^2+x2-11)^2 + (x1+x2^2-7)^2\" --box -6:6",
      "  optim serve",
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
            new Terminal(
                System.in,
                new PrintWriter(new OutputStreamWriter(new StandardOutput(), charset), true),
                new PrintWriter(new OutputStreamWriter(System.err, charset), true),
                console.isPresent() || errorsGoToATerminal()),
            args));
  }

  /**
   * Returns whether standard error is a terminal, which can be told only on Linux. {@link
   * System#console()} is not enough, since it is null whenever input or output is redirected.
   */
  private static boolean errorsGoToATerminal() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
          .toString()
          .matches("/dev/(pts/|tty).*");
    } catch (IOException | UnsupportedOperationException notLinux) {
      return false;
    }
  }

  /** Runs a command on the given streams, and returns its exit code. */
  static int run(Terminal terminal, String... args) {
    CommandLine line = new CommandLine(new Main());
    line.getCommandSpec().version("optim " + Main.class.getPackage().getImplementationVersion());
    Stream.of(
            new MinimizeCommand(terminal),
            new FitCommand(terminal),
            new StationaryCommand(terminal),
            new CompareCommand(terminal),
            new SweepCommand(terminal),
            new PlotCommand(terminal),
            new ReportCommand(terminal, List.of(args)),
            new ServeCommand(terminal),
            new ListCommand(terminal))
        .forEach(line::addSubcommand);
    for (CommandLine command : Set.copyOf(line.getSubcommands().values())) {
      if (command.getMixins().get("solveOptions") instanceof SolveOptions options) {
        options.attachTo(command.getCommandSpec());
      }
    }
    // A formula may begin with a minus, and a title with an @.
    line.getSubcommands()
        .values()
        .forEach(command -> command.setUnmatchedOptionsArePositionalParams(true));
    line.setPosixClusteredShortOptionsAllowed(false)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOut(terminal.out());
    line.setParameterExceptionHandler(
        (error, words) ->
            refuse(terminal, CommandLineMessages.SEE_HELP.with(error, OptionName.HELP)));
    line.setExecutionExceptionHandler(
        (thrown, command, parsed) -> {
          Exception error =
              thrown instanceof UncheckedIOException wrapper
                  ? Objects.requireNonNull(wrapper.getCause())
                  : thrown;
          if (error instanceof IllegalArgumentException || error.getClass() == IOException.class) {
            return refuse(terminal, Message.of(error));
          }
          if (error instanceof IOException) {
            return refuse(
                terminal,
                CommandLineMessages.CANNOT_WRITE.with(error, error.getClass().getSimpleName()));
          }
          throw error;
        });
    try {
      int code =
          line.execute(args.length == 0 ? new String[] {"--help"} : escapeFormulas(args, line));
      return code != BAD_INPUT && terminal.out().checkError()
          ? refuse(terminal, CommandLineMessages.CANNOT_WRITE_OUTPUT)
          : code;
    } catch (OutOfMemoryError e) {
      return refuse(
          terminal,
          CommandLineMessages.OUT_OF_MEMORY.with(
              OptionName.DIMENSION, new OptionName("population")));
    }
  }

  /**
   * Returns the arguments with a blank before each formula such as {@code -h^2+h}, which the parser
   * would otherwise take for {@code -h} with a value. The value of an option is left alone.
   */
  private static String[] escapeFormulas(String[] args, CommandLine line) {
    CommandSpec command = line.getSubcommands().getOrDefault(args[0], line).getCommandSpec();
    String[] words = args.clone();
    for (int i = 1; i < words.length; i++) {
      OptionSpec before = command.optionsMap().get(args[i - 1]);
      if (args[i].matches("(?s)-h.+")
          && !args[i].equals("-help")
          && (before == null || before.arity().max() == 0)) {
        words[i] = " " + args[i];
      }
    }
    return words;
  }

  private static int refuse(Terminal terminal, Localizable cause) {
    terminal.error(cause);
    return BAD_INPUT;
  }
}
