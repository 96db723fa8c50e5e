package io.optim.lab.cli;

import io.optim.lab.internal.OptionName;
import io.optim.lab.internal.request.ConstraintRequest;
import io.optim.lab.internal.request.Settings;
import io.optim.lab.internal.request.SolveRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/**
 * The options that every command which runs methods shares: the problem, the methods and their
 * settings.
 */
final class SolveOptions {
  @Mixin private FunctionOptions function = new FunctionOptions();

  @Option(
      names = "--from",
      paramLabel = "POINT",
      description =
          "The start: -10,10 or \"0,5; 1,5\" (default: a test function's own, or the centre of the"
              + " box).")
  private List<String> starts = new ArrayList<>();

  @Option(
      names = "--scales",
      paramLabel = "SIZES",
      description =
          "The variables' typical sizes, if the start does not show them: one for all, or"
              + " 1e-9,1e3,...")
  private @Nullable String scales;

  @Option(
      names = "--subject-to",
      paramLabel = "CONSTRAINT",
      parameterConsumer = NextWord.class,
      description =
          "A constraint, in quotes: \"x+y = 1\", \"y >= x^2\" or \"1 <= x*y <= 2\". Repeat it for"
              + " more.")
  private List<String> constraints = new ArrayList<>();

  @Option(
      names = "--feasibility-tolerance",
      paramLabel = "TOL",
      description = "The violation of a constraint that counts as none (default: about 1e-7).")
  private @Nullable String tolerance;

  @Option(names = "--maximize", description = "Seek the greatest value.")
  private boolean maximize;

  @Option(
      names = {"--method", "--methods"},
      paramLabel = "NAME",
      split = ",",
      description =
          "The method (default: auto, or standard with an option of the descent methods); see"
              + " 'optim list'.")
  private List<String> methods = new ArrayList<>();

  @Option(
      names = "--polish",
      description = "Finish with the standard method, within the same budget.")
  private boolean polish;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Evaluate up to N points at once; the result stays the same.")
  private int threads = 1;

  private @Nullable CommandSpec command;

  /**
   * Adds an option for each of the {@link Settings} to the command. {@link Main} calls this before
   * parsing.
   */
  void attachTo(CommandSpec spec) {
    command = spec;
    for (Settings.Description setting : Settings.catalogue()) {
      spec.addOption(
          OptionSpec.builder(
                  setting.names().stream().map(OptionName::toString).toArray(String[]::new))
              .paramLabel(setting.label())
              .description(setting.help())
              .type(String.class)
              .build());
    }
  }

  /** Returns what the options ask for, for a command that takes no program and no journal. */
  SolveRequest request(Terminal terminal, boolean oneFunction) {
    return request(terminal, oneFunction, new LongRunOptions());
  }

  /**
   * Returns what the options ask for, and passes the warnings and the summary of the input to the
   * terminal. Call it only once, since it may pick a seed or read standard input.
   */
  SolveRequest request(Terminal terminal, boolean oneFunction, LongRunOptions longRun) {
    List<String> points = starts.stream().map(longRun::start).toList();
    CommandSpec spec = Objects.requireNonNull(command);
    Settings given =
        Settings.of(name -> Optional.ofNullable(spec.findOption(name.toString()).getValue()));
    SolveRequest request =
        new SolveRequest(
            function.request(
                terminal,
                oneFunction,
                new ConstraintRequest(constraints, Optional.ofNullable(tolerance)),
                chosen -> longRun.program().ifPresent(program -> chosen.use(program, points))),
            points,
            Optional.ofNullable(scales),
            maximize,
            methods,
            polish,
            threads,
            given,
            longRun.seed());
    request.warnings().forEach(terminal::warn);
    request
        .function()
        .all()
        .forEach(one -> InputSummary.problems(terminal, one, request.problems(one)));
    return request;
  }

  /**
   * Takes the next argument as a constraint, even if it looks like a short option, as "-h = 2"
   * does.
   */
  static final class NextWord implements IParameterConsumer {
    @Override
    @SuppressWarnings("JdkObsolete") // The parser's interface requires a Stack.
    public void consumeParameters(Stack<String> words, ArgSpec option, CommandSpec spec) {
      if (words.isEmpty() || words.peek().matches("--[a-zA-Z][\\w-]+")) {
        throw new ParameterException(
            spec.commandLine(),
            CommandLineMessages.MISSING_CONSTRAINT.with(OptionName.SUBJECT_TO).toString());
      }
      option.<List<String>>getValue().add(words.pop());
    }
  }
}
