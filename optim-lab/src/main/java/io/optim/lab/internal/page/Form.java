package io.optim.lab.internal.page;

import io.optim.auto.Proof;
import io.optim.core.Constraint;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.formula.Formula;
import io.optim.core.internal.Checks;
import io.optim.core.internal.message.Message;
import io.optim.lab.internal.OptionName;
import io.optim.lab.internal.request.ArgumentParser;
import io.optim.lab.internal.request.ChosenFunction;
import io.optim.lab.internal.request.ConstraintRequest;
import io.optim.lab.internal.request.FunctionRequest;
import io.optim.lab.internal.request.JavaExpression;
import io.optim.lab.internal.request.Methods;
import io.optim.lab.internal.request.Settings;
import io.optim.lab.internal.request.SolveRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * Reads the page's form as a {@link SolveRequest}. Its fields have the names of the command line's
 * options. No option that names a file or a program is ever read, so a page cannot reach either.
 */
final class Form {
  /** The settings that the page offers, in its order. */
  static final List<String> SETTINGS =
      List.of(
          "line-search",
          "step",
          "interval",
          "search-tolerance",
          "offset",
          "restart",
          "initial-matrix",
          "omega",
          "phi",
          "memory",
          "mu",
          "mu-factors",
          "r",
          "r-factor",
          "population",
          "crossover-rate",
          "mutation-rate",
          "sigma",
          "seed",
          "gradient-tolerance",
          "value-tolerance",
          "step-tolerance",
          "max-iterations",
          "max-evaluations");

  /** With more variables than this, one step could outlast the time limit or fill the heap. */
  private static final int MAX_VARIABLES = 100;

  /**
   * Larger values of these settings could make one step outlast the time limit or fill the heap.
   */
  private static final Map<String, Integer> MAX_COUNTS = Map.of("population", 2000, "memory", 1000);

  private static final int MAX_CONSTRAINTS = 50;

  /** The seed is fixed unless one is typed, so that a bookmark shows the same run again. */
  private static final String DEFAULT_SEED = "1";

  private final Fields fields;
  private final FunctionRequest functions;
  private final ChosenFunction function;
  private final List<String> methods;

  /** Parses the function and the constraints, and attributes a syntax error to its field. */
  Form(Fields fields) {
    this.fields = fields;
    Optional<String> name = fields.text("function");
    String formula = fields.text("formula").orElse("");
    List<String> constraints = fields.lines("subject-to");
    Checks.require(
        constraints.size() <= MAX_CONSTRAINTS,
        PageMessages.NUMBER_OF.with(OptionName.SUBJECT_TO),
        PageMessages.AT_MOST.with(MAX_CONSTRAINTS),
        constraints.size());
    if (name.isEmpty()) {
      FieldException.in("formula", formula, () -> Formula.parse(formula));
    }
    constraints.forEach(
        text -> FieldException.in("subject-to", text, () -> Constraint.parse(text)));
    functions =
        new FunctionRequest(
            name.isEmpty() ? List.of(formula) : List.of(),
            List.of(),
            name.stream().toList(),
            List.of(),
            null,
            null,
            null,
            fields.text("box").orElse(null),
            new ConstraintRequest(constraints, Optional.empty()));
    function = FieldException.in(constraints.isEmpty() ? "formula" : "", "", functions::one);
    Checks.require(
        function.dimension() <= MAX_VARIABLES,
        PageMessages.NUMBER_OF_VARIABLES,
        PageMessages.AT_MOST.with(MAX_VARIABLES),
        function.dimension());
    methods =
        fields.text("method").stream()
            .flatMap(names -> Arrays.stream(names.split(",")))
            .distinct()
            .toList();
  }

  ChosenFunction function() {
    return function;
  }

  private Optional<String> setting(String name) {
    Optional<String> text = SETTINGS.contains(name) ? fields.text(name) : Optional.empty();
    Integer max = MAX_COUNTS.get(name);
    if (max != null && text.isPresent()) {
      OptionName option = new OptionName(name);
      long count = ArgumentParser.whole(option, text.get());
      Checks.require(
          count <= max, option, PageMessages.AT_MOST_ON_THE_PAGE.with(max), (double) count);
    }
    return name.equals("seed") ? text.or(() -> Optional.of(DEFAULT_SEED)) : text;
  }

  /** Returns a request for these methods that has only the named settings. */
  private SolveRequest request(List<String> chosen, List<String> settings) {
    return new SolveRequest(
        functions,
        fields.text("from").stream().toList(),
        Optional.empty(),
        fields.text("maximize").isPresent(),
        chosen,
        false,
        1,
        Settings.of(
            option -> Optional.of(option.name()).filter(settings::contains).flatMap(this::setting)),
        OptionalLong.empty());
  }

  /**
   * Returns the request for the chosen methods. It leaves out the settings that none of them reads,
   * which the page hides but still sends.
   */
  SolveRequest request() {
    return request(methods(), settings());
  }

  /** Returns the names of the chosen methods as they are listed, or the default method. */
  List<String> methods() {
    return request(methods, List.of()).methods();
  }

  /** Returns the names of the settings that the chosen methods read, in the page's order. */
  List<String> settings() {
    List<String> read = methods().stream().flatMap(method -> settingsOf(method).stream()).toList();
    return SETTINGS.stream().filter(read::contains).toList();
  }

  /**
   * Finds the settings that a method reads by building it twice: with no settings, and then with
   * the chosen line search, which reads settings of its own. Only a global search offers the seed.
   */
  private List<String> settingsOf(String method) {
    List<OptionName> read = new ArrayList<>();
    for (List<String> given : List.of(List.<String>of(), List.of("line-search"))) {
      SolveRequest probe = request(List.of(method), given);
      try {
        probe.optimizer(method, probe.settings());
      } catch (IllegalArgumentException reportedWhenItRuns) {
        // The settings that were read before the refusal are those that the user must correct.
      }
      read.addAll(probe.settings().read());
    }
    return SETTINGS.stream()
        .filter(
            name ->
                name.equals("seed")
                    ? Methods.isGlobal(method)
                    : read.contains(new OptionName(name)))
        .toList();
  }

  /**
   * Returns the problem. A refusal is attributed to the start if one is given and the box is valid,
   * and otherwise to the box.
   */
  Problem problem() {
    SolveRequest request = request();
    return FieldException.in(
        fields.text("from").isPresent() && isBoxValid() ? "from" : "box",
        "",
        () -> request.problems(function).get(0));
  }

  /** Returns whether the box can be parsed, or is absent and need not be typed. */
  private boolean isBoxValid() {
    try {
      return functions.box(function).isPresent()
          || function.known().isPresent()
          || methods().stream()
              .noneMatch(method -> Methods.isGlobal(method) || Methods.isBySections(method));
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  /** Proves the global optimum as {@code minimize --prove} does, whatever methods are chosen. */
  Proof prove() {
    SolveRequest request = request(List.of(), List.of());
    return request.prove(request.problems(function).get(0));
  }

  Optimizer optimizer(String method) {
    return expression(method).value();
  }

  JavaExpression<Optimizer> expression(String method) {
    SolveRequest request = request();
    return request.expression(method, request.settings());
  }

  List<Message> warnings() {
    return functions.warnings();
  }

  /** Returns the command-line arguments, after the command's name, that repeat this run. */
  List<String> arguments() {
    Stream<String> what =
        fields
            .text("function")
            .map(name -> Stream.of("--function", name))
            .orElseGet(() -> fields.text("formula").stream());
    return Stream.of(
            what,
            fields.text("maximize").stream().map(any -> "--maximize"),
            Stream.of("from", "box").flatMap(name -> option(name, fields.text(name).stream())),
            option("subject-to", fields.lines("subject-to").stream()),
            Stream.of("--method", String.join(",", methods())),
            settings().stream().flatMap(name -> option(name, setting(name).stream())))
        .flatMap(words -> words)
        .toList();
  }

  /** Returns the arguments that give an option once for each of its values. */
  static Stream<String> option(String name, Stream<String> values) {
    return values.flatMap(value -> Stream.of("--" + name, value));
  }
}
