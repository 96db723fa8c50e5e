package io.optim.lab.cli;

import io.optim.core.Journal;
import io.optim.core.Problem;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Numbers;
import io.optim.lab.internal.OptionName;
import io.optim.lab.internal.request.ArgumentParser;
import io.optim.lab.program.Program;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for expensive functions: an outside program as the function, and a journal. */
final class LongRunOptions {
  private static final String BEST = "best";

  @Option(
      names = "--program",
      paramLabel = "COMMAND",
      description =
          "A program in place of a formula, in quotes: \"python3 model.py\". It gets the"
              + " coordinates as arguments, and prints the value as its last line.")
  private @Nullable String command;

  @Option(
      names = "--max-call-seconds",
      paramLabel = "S",
      description = "The limit on the time of each call of the program.")
  private @Nullable String callSeconds;

  @Option(
      names = "--journal",
      paramLabel = "FILE",
      description =
          "Record every evaluation, so that the same command resumes a broken run. With it, --from"
              + " best starts at the best point recorded.")
  private @Nullable Path path;

  private @Nullable Journal journal;

  /** Returns the program with its time limit, if one was given. */
  Optional<Program> program() {
    if (command == null && callSeconds != null) {
      throw new InvalidInputException(
          CommandLineMessages.OPTION_NEEDS_OPTION.with(
              OptionName.MAX_CALL_SECONDS, OptionName.PROGRAM));
    }
    return Optional.ofNullable(command)
        .map(Program::of)
        .map(
            program ->
                callSeconds == null
                    ? program
                    : program.withTimeLimit(
                        ArgumentParser.seconds(OptionName.MAX_CALL_SECONDS, callSeconds)));
  }

  /** Returns a start as it was typed, but replaces "best" by the journal's best point. */
  String start(String typed) {
    if (!typed.strip().equalsIgnoreCase(BEST)) {
      return typed;
    }
    return Arrays.stream(
            journal()
                .flatMap(Journal::bestPoint)
                .orElseThrow(
                    () ->
                        new InvalidInputException(
                            CommandLineMessages.NO_BEST_POINT.with(
                                OptionName.FROM, OptionName.JOURNAL))))
        .mapToObj(Numbers::exact)
        .collect(Collectors.joining("; "));
  }

  /** Returns whether a program or a journal was given. */
  boolean isUsed() {
    return command != null || path != null;
  }

  /** Returns the seed of the run that the journal recorded, so that it can be resumed. */
  OptionalLong seed() {
    return journal().map(Journal::seed).orElse(OptionalLong.empty());
  }

  /** Returns the problem with its evaluations recorded in the journal, if one was given. */
  Problem recorded(Problem problem, Terminal terminal) {
    if (path == null) {
      return problem;
    }
    terminal.willSay(
        "  journal: " + path + journal().map(found -> ", with " + found).orElse(", new"));
    return problem.recordedIn(path);
  }

  /** Returns what the journal already holds, or nothing if it is new. The file is read once. */
  private Optional<Journal> journal() {
    if (journal == null && path != null && Files.exists(path)) {
      journal = Journal.read(path);
    }
    return Optional.ofNullable(journal);
  }
}
