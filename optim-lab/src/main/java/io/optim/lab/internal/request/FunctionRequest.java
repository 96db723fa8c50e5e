package io.optim.lab.internal.request;

import io.optim.core.Bounds;
import io.optim.core.Constraint;
import io.optim.core.formula.Formula;
import io.optim.core.internal.Checks;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Message;
import io.optim.core.internal.message.MessageList;
import io.optim.lab.internal.OptionName;
import io.optim.lab.program.Program;
import io.optim.testfunctions.TestFunction;
import io.optim.testfunctions.TestFunctions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The functions that the user asked for, as formulas, test functions or a program, with their box
 * and constraints.
 */
public final class FunctionRequest {
  /** Each coordinate is an argument of the program, and a command line must fit in about 2 MB. */
  private static final int MAX_PROGRAM_VARIABLES = 50_000;

  /** A longer name would crowd the other columns out of a table. */
  private static final int MAX_NAME_LENGTH = 60;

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

  /** Stores the texts. They are parsed when a function is first asked for. */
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
   * Makes a program the function. The number of its variables comes from the first of these that is
   * given: their names, the dimension, a start, or the box.
   */
  public void use(Program program, List<String> starts) {
    if (!formulas.isEmpty() || !functions.isEmpty()) {
      throw new InvalidInputException(
          RequestMessages.PROGRAM_WITH_FUNCTION.with(OptionName.PROGRAM, OptionName.FUNCTION));
    }
    if (parameters != null || shift != null || rotation != null || dimensions.size() > 1) {
      throw new InvalidInputException(
          RequestMessages.PROGRAM_WITH_TEST_FUNCTION_OPTIONS.with(
              OptionName.PARAMETERS, OptionName.SHIFT, OptionName.ROTATE, OptionName.FUNCTION));
    }
    int n =
        Stream.of(
                Stream.of(variables.size()).filter(size -> size > 0),
                dimensions.stream().map(text -> ArgumentParser.count(OptionName.DIMENSION, text)),
                starts.stream().map(text -> ArgumentParser.list(OptionName.FROM, text).length),
                Stream.ofNullable(box).map(ArgumentParser::ranges))
            .flatMap(counts -> counts)
            .findFirst()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        RequestMessages.PROGRAM_NEEDS_DIMENSION.with(
                            OptionName.FROM, OptionName.BOX)));
    Checks.require(
        n >= 1 && n <= MAX_PROGRAM_VARIABLES,
        RequestMessages.NUMBER_OF_PROGRAM_VARIABLES,
        RequestMessages.FROM_ONE_TO.with(MAX_PROGRAM_VARIABLES),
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

  /** Returns every formula, and then every test function in every dimension. */
  public List<ChosenFunction> all() {
    all = all == null ? read() : all;
    return all;
  }

  /** Returns whether any constraint was given. */
  public boolean isConstrained() {
    return !constraints.texts().isEmpty();
  }

  /** Returns the warnings about input that is accepted but may be a mistake. */
  public List<Message> warnings() {
    List<Message> warnings = new ArrayList<>();
    if (formulas.isEmpty() && !functions.isEmpty() && !variables.isEmpty()) {
      warnings.add(
          RequestMessages.UNUSED_VARIABLES.with(OptionName.VARIABLES, OptionName.FUNCTION));
    }
    for (String text : formulas) {
      if (formulas.size() + functions.size() > 1
          && (text.matches("-[a-zA-Z]+") || Methods.exists(text))) {
        warnings.add(RequestMessages.OPTION_READ_AS_FORMULA.with(text, OptionName.METHOD));
      }
    }
    for (ChosenFunction function : all()) {
      Set<String> seen = new HashSet<>();
      Stream.concat(
              function.typed().stream().map(Formula::warnings),
              function.constraints().stream().map(Constraint::warnings))
          .flatMap(texts -> MessageList.messagesOf(texts).stream())
          .filter(warning -> seen.add(warning.toString()))
          .map(
              warning ->
                  all().size() > 1
                      ? RequestMessages.WARNING_IN_FUNCTION.with(function.name(), warning)
                      : warning)
          .forEach(warnings::add);
    }
    return warnings;
  }

  private List<ChosenFunction> read() {
    if (formulas.isEmpty() && functions.isEmpty()) {
      throw new InvalidInputException(RequestMessages.NO_FUNCTION.with(OptionName.FUNCTION));
    }
    if (functions.isEmpty()
        && (!dimensions.isEmpty() || parameters != null || shift != null || rotation != null)) {
      throw new InvalidInputException(
          RequestMessages.TEST_FUNCTION_OPTIONS.with(
              OptionName.DIMENSION,
              OptionName.PARAMETERS,
              OptionName.SHIFT,
              OptionName.ROTATE,
              OptionName.FUNCTION));
    }
    Stream<ChosenFunction> known =
        functions.stream()
            .flatMap(
                name ->
                    dimensions.isEmpty()
                        ? Stream.of(known(name, TestFunctions.named(name).dimension()))
                        : dimensions.stream()
                            .map(n -> known(name, ArgumentParser.count(OptionName.DIMENSION, n))));
    return Stream.concat(formulas.stream().map(this::typed), known).toList();
  }

  /** Returns the only function, and refuses a request for several. */
  public ChosenFunction one() {
    if (formulas.size() + functions.size() * Math.max(1, dimensions.size()) > 1) {
      throw new InvalidInputException(
          RequestMessages.SEVERAL_FUNCTIONS.with(
              Stream.of(formulas, functions, dimensions)
                  .flatMap(List::stream)
                  .map(FunctionRequest::name)
                  .toList()));
    }
    return all().get(0);
  }

  /** Returns the first test function with n variables, for a sweep over the dimension. */
  ChosenFunction inDimension(int n) {
    return known(
        functions.stream()
            .findFirst()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        RequestMessages.FIXED_DIMENSION.with(OptionName.FUNCTION))),
        n);
  }

  /** Returns the box, if one was typed, with a range for each variable of the function. */
  public Optional<Bounds> box(ChosenFunction function) {
    return Optional.ofNullable(box)
        .map(text -> ArgumentParser.box(OptionName.BOX, text, function.dimension()));
  }

  private ChosenFunction typed(String text) {
    Formula alone = Formula.parse(text, variables.toArray(String[]::new));
    Formula formula =
        variables.isEmpty() && isConstrained()
            ? constraints.withConstraintVariables(text, alone)
            : alone;
    if (formula.variables().isEmpty()) {
      throw new InvalidInputException(RequestMessages.NO_VARIABLES.with(name(text)));
    }
    return new ChosenFunction(
        name(text),
        formula,
        formula.variables().size(),
        constraints.on(formula, formula.variables().size()));
  }

  /** Returns a formula's text on one line, cut short enough to name it in a table. */
  private static String name(String text) {
    return (text.length() > MAX_NAME_LENGTH
            ? text.substring(0, MAX_NAME_LENGTH - "...".length()) + "..."
            : text)
        .strip()
        .replaceAll("\\s*\\R\\s*", " ");
  }

  private ChosenFunction known(String name, int n) {
    TestFunction f = TestFunctions.named(name, n);
    f =
        parameters == null
            ? f
            : withParameters(f.name(), n, ArgumentParser.list(OptionName.PARAMETERS, parameters));
    f = shift == null ? f : f.shifted(shift);
    f = rotation == null ? f : f.rotated(rotation);
    return new ChosenFunction(
        f.name() + (dimensions.isEmpty() ? "" : " (n = " + n + ")"), f, n, constraints.on(f, n));
  }

  /** Returns the test function that has this name and takes this number of parameters. */
  private static TestFunction withParameters(String name, int n, double[] p) {
    return switch (name + p.length) {
      case "rosenbrock3" -> TestFunctions.rosenbrock(p[0], p[1], p[2], n);
      case "random-quadratic1" -> TestFunctions.randomQuadratic(n, (long) p[0]);
      case "conditioned-quadratic1", "conditioned-quadratic2" ->
          TestFunctions.conditionedQuadratic(n, p[0], p.length > 1 ? (long) p[1] : 1);
      default ->
          throw new InvalidInputException(
              RequestMessages.WRONG_NUMBER_OF_PARAMETERS.with(name, p.length, OptionName.HELP));
    };
  }
}
