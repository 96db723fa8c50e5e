package io.optim.lab.cli;

import io.optim.lab.internal.request.FunctionRequest;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that choose the function and its box. */
final class FunctionOptions {
  @Parameters(
      paramLabel = "FORMULA",
      arity = "0..*",
      hideParamSyntax = true,
      description = "The function, in quotes: \"(x1-2)^2 + 3x2^2\".")
  private List<String> formulas = new ArrayList<>();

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

  /** A formula may begin with a minus, so a mistyped option arrives as one, and is refused here. */
  FunctionRequest request() {
    formulas.stream()
        .filter(text -> text.matches("--[a-zA-Z][\\w-]+(=.*)?"))
        .findFirst()
        .ifPresent(
            text -> {
              throw new IllegalArgumentException("unknown option '" + text + "'; see --help");
            });
    return new FunctionRequest(
        formulas, variables, functions, dimensions, parameters, shift, rotation, box);
  }
}
