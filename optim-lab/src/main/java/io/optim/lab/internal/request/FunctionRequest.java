package io.optim.lab.internal.request;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.Bounds;
import io.optim.core.formula.Formula;
import io.optim.core.internal.Checks;
import io.optim.core.internal.message.Numbers;
import io.optim.lab.program.Program;
import io.optim.testfunctions.TestFunction;
import io.optim.testfunctions.TestFunctions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The functions that were asked for, by formula or by name, with their box and constraints. */
public final class FunctionRequest {
  /** The arguments of a command must fit in about 2 MB. */
  private static final int MOST_ARGUMENTS = 50_000;

  /** A longer name would crowd the other columns out of a table. */
  private static final int LONGEST_NAME = 60;

  private final List<String> formulas;
  private final List<String> variables;
  private final List<String> functions;
  private final List<String> dimensions;
  private final @Nullable String parameters;
  private final @Nullable Long shift;
  private final @Nullable Long rotation;
  private final @Nullable String box;
  private final ConstraintRequest constraints;
  private @Nullable List<ChosenFunction> all;

  /** Keeps the text; it is read when a function is first asked for. */
  public FunctionRequest(
      List<String> formulas,
      List<String> variables,
      List<String> functions,
      List<String> dimensions,
      @Nullable String parameters,
      @Nullable Long shift,
      @Nullable Long rotation,
      @Nullable String box,
      ConstraintRequest constraints) {
    this.constraints = constraints;
    this.formulas = formulas;
    this.variables = variables;
    this.functions = functions;
    this.dimensions = dimensions;
    this.parameters = parameters;
    this.shift = shift;
    this.rotation = rotation;
    this.box = box;
  }

  /**
   * Takes a program as the function. It has as many variables as the names, the dimension, a start
   * or the box show.
   */
  public void use(Program program, List<String> starts) {
    if (!formulas.isEmpty() || !functions.isEmpty()) {
      throw new IllegalArgumentException(
          "--program takes the place of a formula or --function; put its whole command in quotes");
    }
    if (parameters != null || shift != null || rotation != null || dimensions.size() > 1) {
      throw new IllegalArgumentException(
          "--parameters, --shift, --rotate and several dimensions need --function");
    }
    int n =
        Stream.of(
                Stream.of(variables.size()).filter(size -> size > 0),
                dimensions.stream().map(text -> Typed.count("--dimension", text)),
                starts.stream().map(text -> Typed.list("--from", text).length),
                Stream.ofNullable(box).map(Typed::ranges))
            .flatMap(counts -> counts)
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "give a start with --from, or --box LO:HI,LO:HI,... with a range for each"
                            + " variable"));
    Checks.require(
        n >= 1 && n <= MOST_ARGUMENTS,
        literal("the number of a program's variables"),
        literal("from 1 to " + MOST_ARGUMENTS),
        n);
    all =
        List.of(
            new ChosenFunction(
                program.toString(),
                program,
                n,
                variables.isEmpty() ? constraints.on(program, n) : constraints.on(variables),
                variables));
  }

  /** Every formula, and every test function at every size. */
  public List<ChosenFunction> all() {
    all = all == null ? read() : all;
    return all;
  }

  /** Whether there are constraints. */
  public boolean isConstrained() {
    return !constraints.texts().isEmpty();
  }

  /** What may be a slip, though it is accepted. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (formulas.isEmpty() && !functions.isEmpty() && !variables.isEmpty()) {
      warnings.add("--variables has no effect on a --function");
    }
    for (String text : formulas) {
      if (formulas.size() + functions.size() > 1
          && (text.matches("-[a-zA-Z]+") || Methods.exists(text))) {
        warnings.add(
            "'"
                + text
                + "' was read as one more formula; options are written in full, as --method NAME");
      }
    }
    for (ChosenFunction function : all()) {
      String which = all().size() > 1 ? "in " + function.name() + ", " : "";
      Stream.concat(
              function.typed().stream().flatMap(formula -> formula.warnings().stream()),
              function.constraints().stream().flatMap(constraint -> constraint.warnings().stream()))
          .distinct()
          .forEach(warning -> warnings.add(which + warning));
    }
    return warnings;
  }

  private List<ChosenFunction> read() {
    if (formulas.isEmpty() && functions.isEmpty()) {
      throw new IllegalArgumentException("give a formula in quotes, or --function NAME");
    }
    if (functions.isEmpty()
        && (!dimensions.isEmpty() || parameters != null || shift != null || rotation != null)) {
      throw new IllegalArgumentException(
          "--dimension, --parameters, --shift and --rotate need --function");
    }
    Stream<ChosenFunction> known =
        functions.stream()
            .flatMap(
                name ->
                    dimensions.isEmpty()
                        ? Stream.of(known(name, TestFunctions.named(name).dimension()))
                        : dimensions.stream().map(n -> known(name, Typed.count("--dimension", n))));
    return Stream.concat(formulas.stream().map(this::typed), known).toList();
  }

  /** The function, for a task that takes just one. */
  public ChosenFunction one() {
    if (formulas.size() + functions.size() * Math.max(1, dimensions.size()) > 1) {
      throw new IllegalArgumentException(
          "this command takes one function, but got "
              + Stream.of(formulas, functions, dimensions)
                  .flatMap(List::stream)
                  .map(FunctionRequest::name)
                  .toList()
              + "; put a formula or a list with spaces in quotes");
    }
    return all().get(0);
  }

  /** The first test function at another size. */
  ChosenFunction inDimension(int n) {
    return known(
        functions.stream()
            .findFirst()
            .orElseThrow(
                () -> new IllegalArgumentException("only a --function can change its dimension")),
        n);
  }

  /** The box that was typed, for this function. */
  public Optional<Bounds> box(ChosenFunction function) {
    return Optional.ofNullable(box).map(text -> Typed.box("--box", text, function.dimension()));
  }

  private ChosenFunction typed(String text) {
    Formula alone = Formula.parse(text, variables.toArray(String[]::new));
    Formula formula =
        variables.isEmpty() && isConstrained() ? constraints.widened(text, alone) : alone;
    if (formula.variables().isEmpty()) {
      throw new IllegalArgumentException("the formula '" + name(text) + "' has no variables");
    }
    return new ChosenFunction(
        name(text),
        formula,
        formula.variables().size(),
        constraints.on(formula, formula.variables().size()));
  }

  /** A formula as it can stand in a table: on one line, and short. */
  private static String name(String text) {
    return (text.length() > LONGEST_NAME
            ? text.substring(0, LONGEST_NAME - "...".length()) + "..."
            : text)
        .strip()
        .replaceAll("\\s*\\R\\s*", " ");
  }

  private ChosenFunction known(String name, int n) {
    TestFunction f = TestFunctions.named(name, n);
    f =
        parameters == null
            ? f
            : withParameters(f.name(), n, Typed.list("--parameters", parameters));
    f = shift == null ? f : f.shifted(shift);
    f = rotation == null ? f : f.rotated(rotation);
    return new ChosenFunction(
        f.name() + (dimensions.isEmpty() ? "" : " (n = " + n + ")"), f, n, constraints.on(f, n));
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
