package io.optim.lab.program;

import io.optim.core.function.Objective;
import io.optim.core.internal.CancellationToken;
import io.optim.core.internal.Checks;
import io.optim.core.internal.facade.Facade;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.Numbers;
import io.optim.core.internal.traits.FunctionTraits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A program as a function. Each call runs it with the coordinates as further arguments, with every
 * digit, and takes the last line that it prints as the value. No shell runs. Thread-safe.
 *
 * <p>A call fails if the exit code is not 0, the last line is not a number, or its time runs out.
 * It then counts as NaN; but if a run's first call fails, {@link IllegalArgumentException} shows
 * the program's standard error. When the run is stopped or out of time, or the JVM ends, the
 * program and what it has started are killed.
 */
public final class Program extends Facade<FunctionTraits> implements Objective {
  /** With Fortran's D for an exponent too. */
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([ed][+-]?\\d++)?");

  private static final int MAX_ERROR_LINES = 20;
  private static final int MAX_LINE_LENGTH = 300;

  private final List<String> words;
  private final long timeLimitNanos;
  private final AtomicReference<@Nullable Message> firstFailure = new AtomicReference<>();
  private volatile boolean hasAnswered;

  private Program(List<String> words, long timeLimitNanos) {
    super(FunctionTraits.NONE.identifiedBy(FunctionTraits.Identification.LABEL));
    this.words = words;
    this.timeLimitNanos = timeLimitNanos;
  }

  /**
   * A command such as {@code python3 "my model.py"}. Blanks part its words, except within single or
   * double quotes or after a backslash. Nothing else is special.
   */
  public static Program of(String command) {
    return of(CommandSplitter.split(Checks.present("command", command)));
  }

  /** A command that is split already: the program, and its first arguments. */
  public static Program of(List<String> words) {
    if (Checks.present("words", words).isEmpty() || words.get(0).isEmpty()) {
      throw new InvalidInputException(ProgramMessages.EMPTY_COMMAND);
    }
    return new Program(List.copyOf(words), Long.MAX_VALUE);
  }

  /** This program with a limit on the time of each call. */
  public Program withTimeLimit(Duration limit) {
    long nanos = TimeUnit.NANOSECONDS.convert(Checks.present("limit", limit));
    Checks.require(
        nanos > 0, ProgramMessages.TIME_LIMIT_OF_CALL, ProgramMessages.POSITIVE, nanos / 1e9);
    return new Program(words, nanos);
  }

  /** Where and how the first of its failed calls failed, with the end of its standard error. */
  public Optional<String> firstFailure() {
    return Optional.ofNullable(firstFailure.get()).map(Message::toString);
  }

  /**
   * Runs the program.
   *
   * @throws UncheckedIOException if it cannot be started
   */
  @Override
  public double value(double[] x) {
    List<String> command =
        Stream.concat(words.stream(), Arrays.stream(x).mapToObj(Numbers::exact)).toList();
    Message failure;
    try (OutputCapture output = new OutputCapture();
        OutputCapture errors = new OutputCapture();
        ChildProcess child =
            new ChildProcess(
                new ProcessBuilder(command)
                    .redirectOutput(output.file())
                    .redirectError(errors.file()))) {
      output.unlink();
      errors.unlink();
      OptionalInt code = child.await(timeLimitNanos);
      Optional<String> last = output.lines().stream().reduce((one, next) -> next);
      OptionalDouble value = last.map(Program::number).orElse(OptionalDouble.empty());
      if (code.equals(OptionalInt.of(0)) && value.isPresent()) {
        child.markSucceeded();
        hasAnswered = true;
        return value.getAsDouble();
      }
      code.ifPresent(child::confirmFailure);
      failure = withStandardError(cause(x.clone(), code, last), errors.lines());
    } catch (IOException e) {
      String message =
          ProgramMessages.CANNOT_RUN
              .with(this, Optional.ofNullable(e.getCause()).orElse(e))
              .toString();
      throw new UncheckedIOException(message, new IOException(message, e));
    }
    if (!hasAnswered && CancellationToken.current().isFirstCall()) {
      throw new InvalidInputException(ProgramMessages.FIRST_CALL_FAILED.with(this, failure));
    }
    firstFailure.compareAndSet(null, failure);
    return Double.NaN;
  }

  private static OptionalDouble number(String line) {
    String text = line.strip().toLowerCase(Locale.ROOT);
    if (text.matches("[+-]?nan")) {
      return OptionalDouble.of(Double.NaN);
    }
    if (text.matches("[+-]?inf(inity)?")) {
      return OptionalDouble.of(
          text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    }
    return NUMBER.matcher(text).matches()
        ? OptionalDouble.of(Double.parseDouble(text.replace('d', 'e')))
        : OptionalDouble.empty();
  }

  private Message cause(double[] x, OptionalInt code, Optional<String> last) {
    if (code.isEmpty()) {
      return ProgramMessages.TIMED_OUT.with(x, timeLimitNanos / 1e9);
    }
    return code.getAsInt() != 0
        ? ProgramMessages.EXIT_CODE.with(x, code.getAsInt())
        : last.map(line -> ProgramMessages.NOT_A_NUMBER.with(x, shortened(line)))
            .orElse(ProgramMessages.NO_VALUE.with(x));
  }

  private static Message withStandardError(Message cause, List<String> errors) {
    return errors.stream()
        .skip(Math.max(0, errors.size() - MAX_ERROR_LINES))
        .map(line -> "\n  " + shortened(line))
        .reduce(String::concat)
        .map(lines -> ProgramMessages.WITH_STANDARD_ERROR.with(cause, lines))
        .orElse(cause);
  }

  private static String shortened(String line) {
    return line.length() > MAX_LINE_LENGTH ? line.substring(0, MAX_LINE_LENGTH) + " ..." : line;
  }

  /** The command. A journal takes it as its label. */
  @Override
  public String toString() {
    return CommandSplitter.join(words);
  }
}
