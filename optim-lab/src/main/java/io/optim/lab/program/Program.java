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
 * An outside program as the function to be optimised. Each call runs the program with the
 * coordinates, at full precision, as further arguments, and takes the last line that it prints as
 * the value. No shell is involved. Instances are thread-safe.
 *
 * <p>A call fails if the exit code is not 0, if the last line is not a number, or if its time runs
 * out. A failed call has the value NaN. However, if the first call of a run fails and the program
 * has never given a value, an {@link IllegalArgumentException} is thrown that shows the program's
 * standard error. When the run is stopped or out of time, or the JVM ends, the program and the
 * processes that it has started are killed.
 */
public final class Program extends Facade<FunctionTraits> implements Objective {
  /** Matches a number in lower case, whose exponent may begin with Fortran's D. */
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([ed][+-]?\\d++)?");

  /** The description of a failure quotes at most this many of the last lines of standard error. */
  private static final int MAX_ERROR_LINES = 20;

  /** A longer line of the program's output is cut short when it is quoted. */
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
   * Returns the program that a command such as {@code python3 "my model.py"} runs. Blanks separate
   * the words of the command, except within single or double quotes or after a backslash. No other
   * character is special.
   *
   * @throws IllegalArgumentException if the command is empty or a quote is not closed
   */
  public static Program of(String command) {
    return of(CommandSplitter.split(Checks.present("command", command)));
  }

  /**
   * Returns the program for a command that is already split into the executable and its first
   * arguments.
   *
   * @throws IllegalArgumentException if there is no first word, or it is empty
   */
  public static Program of(List<String> words) {
    if (Checks.present("words", words).isEmpty() || words.get(0).isEmpty()) {
      throw new InvalidInputException(ProgramMessages.EMPTY_COMMAND);
    }
    return new Program(List.copyOf(words), Long.MAX_VALUE);
  }

  /**
   * Returns a copy of this program whose calls fail if they take longer than the limit.
   *
   * @throws IllegalArgumentException unless the limit is positive
   */
  public Program withTimeLimit(Duration limit) {
    long nanos = TimeUnit.NANOSECONDS.convert(Checks.present("limit", limit));
    Checks.require(
        nanos > 0, ProgramMessages.TIME_LIMIT_OF_CALL, ProgramMessages.POSITIVE, nanos / 1e9);
    return new Program(words, nanos);
  }

  /**
   * Describes the first call that failed and was given the value NaN: its point, what went wrong,
   * and the end of its standard error. The result is empty if there has been no such call.
   */
  public Optional<String> firstFailure() {
    return Optional.ofNullable(firstFailure.get()).map(Message::toString);
  }

  /**
   * Runs the program at a point, and returns the value that it prints, or NaN if the call fails.
   *
   * @throws UncheckedIOException if the program cannot be started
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

  /** Returns the command, which a journal stores to identify the function. */
  @Override
  public String toString() {
    return CommandSplitter.join(words);
  }
}
