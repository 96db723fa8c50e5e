package io.optim.lab.cli;

import io.optim.core.Bounds;
import io.optim.core.formula.Formula;
import io.optim.core.function.Objective;
import io.optim.core.internal.Numbers;
import io.optim.testfunctions.TestFunction;
import io.optim.testfunctions.TestFunctions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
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

  /** A function with what the commands need to know of it. */
  record Chosen(String name, Objective f, int dimension) {
    Optional<TestFunction> known() {
      return f instanceof TestFunction known ? Optional.of(known) : Optional.empty();
    }
  }

  /** Every formula, and every test function at every size. */
  List<Chosen> all() {
    formulas.stream()
        .filter(text -> text.matches("--[a-zA-Z][\\w-]+(=.*)?"))
        .findFirst()
        .ifPresent(
            text -> {
              throw new IllegalArgumentException("unknown option '" + text + "'; see --help");
            });
    if (formulas.isEmpty() && functions.isEmpty()) {
      throw new IllegalArgumentException("give a formula in quotes, or --function NAME");
    }
    if (functions.isEmpty()
        && (!dimensions.isEmpty() || parameters != null || shift != null || rotation != null)) {
      throw new IllegalArgumentException(
          "--dimension, --parameters, --shift and --rotate need --function");
    }
    Stream<Chosen> known =
        functions.stream()
            .flatMap(
                name ->
                    dimensions.isEmpty()
                        ? Stream.of(known(name, TestFunctions.named(name).dimension()))
                        : dimensions.stream().map(n -> known(name, Typed.count("--dimension", n))));
    return Stream.concat(formulas.stream().map(this::typed), known).toList();
  }

  Chosen one() {
    if (formulas.size() + functions.size() * Math.max(1, dimensions.size()) > 1
        && formulas.stream().noneMatch(text -> text.startsWith("--"))) {
      throw new IllegalArgumentException(
          "this command takes one function, but got "
              + Stream.of(formulas, functions, dimensions).flatMap(List::stream).toList()
              + "; put a formula or a list with spaces in quotes");
    }
    return all().get(0);
  }

  /** The first test function at another size. */
  Chosen inDimension(int n) {
    return known(
        functions.stream()
            .findFirst()
            .orElseThrow(
                () -> new IllegalArgumentException("only a --function can change its dimension")),
        n);
  }

  Optional<Bounds> box(Chosen function) {
    return Optional.ofNullable(box).map(text -> Typed.box("--box", text, function.dimension()));
  }

  private Chosen typed(String text) {
    Formula formula = Formula.parse(text, variables.toArray(String[]::new));
    if (formula.variables().isEmpty()) {
      throw new IllegalArgumentException("the formula '" + text + "' has no variables");
    }
    return new Chosen(
        text.length() > 60 ? text.substring(0, 57) + "..." : text,
        formula,
        formula.variables().size());
  }

  private Chosen known(String name, int n) {
    TestFunction f = TestFunctions.named(name, n);
    f =
        parameters == null
            ? f
            : withParameters(f.name(), n, Typed.list("--parameters", parameters));
    f = shift == null ? f : f.shifted(shift);
    f = rotation == null ? f : f.rotated(rotation);
    return new Chosen(f.name() + (dimensions.isEmpty() ? "" : " (n = " + n + ")"), f, n);
  }

  private static TestFunction withParameters(String name, int n, double[] p) {
    return switch (name + p.length) {
      case "rosenbrock3" -> TestFunctions.rosenbrock(p[0], p[1], p[2], n);
      case "random-quadratic1" -> TestFunctions.randomQuadratic(n, (long) p[0]);
      case "conditioned-quadratic1", "conditioned-quadratic2" ->
          TestFunctions.conditionedQuadratic(n, p[0], p.length > 1 ? (long) p[1] : 1);
      default ->
          throw new IllegalArgumentException(
              name + " does not take " + Numbers.count(p.length, "parameter") + "; see --help");
    };
  }
}
