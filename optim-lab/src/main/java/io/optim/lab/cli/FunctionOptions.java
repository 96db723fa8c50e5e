package io.optim.lab.cli;

import io.optim.core.formula.internal.Parser;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Localizable;
import io.optim.core.internal.message.Message;
import io.optim.lab.internal.OptionName;
import io.optim.lab.internal.TextFile;
import io.optim.lab.internal.request.ConstraintRequest;
import io.optim.lab.internal.request.FunctionRequest;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that choose the function and its box. */
final class FunctionOptions {
  private static final String STANDARD_INPUT = "-";

  @Parameters(
      paramLabel = "FORMULA",
      arity = "0..*",
      hideParamSyntax = true,
      description = "The function, in quotes: \"(x1-2)^2 + 3x2^2\"; or - for standard input.")
  private List<String> formulas = new ArrayList<>();

  @Option(
      names = "--file",
      paramLabel = "FILE",
      description = "A file that holds a formula, in UTF-8, UTF-16 or Windows-1251.")
  private List<String> files = new ArrayList<>();

  @Option(
      names = "--function",
      paramLabel = "NAME",
      split = ",",
      description = "A test function in place of a formula; see 'optim list'.")
  private List<String> functions = new ArrayList<>();

  @Option(
      names = "--dimension",
      paramLabel = "N",
      split = ",",
      description = "The size of a test function that takes any.")
  private List<String> dimensions = new ArrayList<>();

  @Option(
      names = "--variables",
      paramLabel = "NAME",
      split = "[,; ]+",
      splitSynopsisLabel = ",",
      description = "A formula's variables, in order (default: natural order).")
  private List<String> variables = new ArrayList<>();

  @Option(
      names = "--parameters",
      paramLabel = "LIST",
      description =
          "a,b,f0 of rosenbrock; the seed of random-quadratic; condition,seed of"
              + " conditioned-quadratic.")
  private @Nullable String parameters;

  @Option(
      names = "--shift",
      paramLabel = "SEED",
      description = "Move a test function's minimum to a random place in its box.")
  private @Nullable Long shift;

  @Option(
      names = "--rotate",
      paramLabel = "SEED",
      description = "Turn a test function at random about its minimum.")
  private @Nullable Long rotation;

  @Option(
      names = "--box",
      paramLabel = "LO:HI",
      description =
          "Bounds: one range for all variables, or LO:HI,LO:HI,... An empty side is infinite.")
  private @Nullable String box;

  /** Returns the functions that the options ask for, and passes their warnings to the terminal. */
  FunctionRequest request(Terminal terminal, boolean justOne, ConstraintRequest constraints) {
    return request(terminal, justOne, constraints, any -> {});
  }

  /**
   * Returns the functions that the options ask for, and passes their warnings to the terminal. A
   * formula may begin with a minus, so the parser takes a mistyped option for a formula, and it is
   * refused here.
   *
   * @param justOne whether to refuse several functions
   * @param otherSource may supply the function in another way, such as a program, before any
   *     formula is parsed
   */
  FunctionRequest request(
      Terminal terminal,
      boolean justOne,
      ConstraintRequest constraints,
      Consumer<FunctionRequest> otherSource) {
    formulas.stream()
        .filter(text -> text.matches("--[a-zA-Z][\\w-]+(=.*)?"))
        .findFirst()
        .ifPresent(
            text -> {
              throw new InvalidInputException(
                  CommandLineMessages.UNKNOWN_OPTION.with(text, OptionName.HELP));
            });
    List<String> texts =
        Stream.concat(
                formulas.stream()
                    .map(text -> text.equals(STANDARD_INPUT) ? read(text, terminal) : text),
                files.stream().map(file -> read(file, terminal)))
            .toList();
    FunctionRequest request =
        new FunctionRequest(
            texts, variables, functions, dimensions, parameters, shift, rotation, box, constraints);
    otherSource.accept(request);
    if (justOne) {
      request.one();
    }
    request.warnings().forEach(terminal::warn);
    return request;
  }

  /** Returns the formula in a file, or on standard input if the file is "-". */
  private static String read(String file, Terminal terminal) {
    Localizable name =
        file.equals(STANDARD_INPUT) ? CommandLineMessages.STANDARD_INPUT : Message.literal(file);
    try (InputStream in = file.equals(STANDARD_INPUT) ? terminal.in() : new FileInputStream(file)) {
      TextFile read = TextFile.read(in, name, Parser.MAX_CHARACTERS);
      if (read.guessed()) {
        terminal.warn(CommandLineMessages.NOT_UNICODE.with(name));
      }
      // Older Windows programs end a file with Ctrl-Z.
      String text = read.text().replace('\u001a', ' ').stripTrailing();
      if (text.isEmpty()) {
        throw new InvalidInputException(CommandLineMessages.EMPTY_FORMULA_FILE.with(name));
      }
      return text;
    } catch (IOException e) {
      throw new InvalidInputException(CommandLineMessages.CANNOT_READ.with(e), e);
    }
  }
}
