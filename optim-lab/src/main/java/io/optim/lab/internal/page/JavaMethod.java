package io.optim.lab.internal.page;

import io.optim.lab.internal.OptionName;
import io.optim.lab.internal.request.Methods;
import io.optim.lab.internal.request.Typed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The calls that build a method in Java. A test holds each to what {@link Methods} builds. */
final class JavaMethod {
  private final Form form;
  private final String method;
  private final List<String> settings;
  private final List<String> calls = new ArrayList<>();

  JavaMethod(Form form, String method) {
    this.form = form;
    this.method = method;
    settings = form.settingsOf(method);
  }

  private Optional<String> text(String name) {
    return settings.contains(name)
        ? form.setting(name).map(text -> text.strip().toLowerCase(Locale.ROOT))
        : Optional.empty();
  }

  private Optional<String> number(String name) {
    return text(name).map(text -> JavaText.numbers(Typed.number(new OptionName(name), text)));
  }

  private Optional<String> whole(String name) {
    return text(name)
        .map(text -> Typed.whole(new OptionName(name), text))
        .map(count -> count + (count == count.intValue() ? "" : "L"));
  }

  private void add(String call, Optional<String> argument) {
    argument.ifPresent(given -> calls.add(call + "(" + given + ")"));
  }

  List<String> calls() {
    calls.add(builder());
    add(
        "lineSearch",
        text("line-search")
            .map(this::lineSearch)
            .or(
                () ->
                    Optional.of("LineSearches.analytic()")
                        .filter(any -> method.equals("steepest"))));
    add("restart", text("restart").map(JavaMethod::restart));
    add("initialMatrix", text("initial-matrix").map(JavaMethod::matrix));
    add("mu", number("mu"));
    add(
        "factors",
        text("mu-factors")
            .map(text -> JavaText.numbers(Typed.list(new OptionName("mu-factors"), text))));
    add("r", number("r"));
    add("factor", number("r-factor"));
    add("populationSize", whole("population"));
    add("crossoverRate", number("crossover-rate"));
    add("mutationRate", number("mutation-rate"));
    add("sigma", number("sigma"));
    add(
        "seed",
        method.equals("auto") && form.settings().contains("seed")
            ? form.setting("seed").map(text -> Typed.whole(new OptionName("seed"), text) + "L")
            : whole("seed"));
    add("offset", number("offset"));
    if (!settings.contains("line-search")) {
      add("steps", number("step"));
      add("width", number("search-tolerance"));
    }
    boolean hasInner = settings.contains("r");
    if (hasInner) {
      calls.add(
          "inner(Descent.builder()"
              + calls.stream()
                  .filter(call -> call.matches("(lineSearch|restart|initialMatrix)\\(.*"))
                  .map(call -> "." + call)
                  .collect(Collectors.joining())
              + ".stopWhen("
              + rule(true, false)
              + ").build())");
      calls.removeIf(call -> call.matches("(lineSearch|restart|initialMatrix)\\(.*"));
    }
    add(
        "stopWhen",
        Optional.of(rule(!hasInner, true)).filter(rule -> !rule.equals("Stop.converged()")));
    calls.add("build()");
    return calls;
  }

  private String builder() {
    return switch (method) {
      case "auto" -> "Optim.builder()";
      case "standard" ->
          form.function().constraints().isEmpty() ? "Descent.builder()" : "Constrained.builder()";
      case "gradient", "steepest" -> direction("steepestDescent()");
      case "broyden" -> direction("broyden(" + number("omega").orElse("1") + ")");
      case "broyden-family" -> direction("broydenFamily(" + number("phi").orElse("0.5") + ")");
      case "lbfgs" -> direction("lbfgs(" + whole("memory").orElse("10") + ")");
      case "marquardt" -> "Marquardt.builder()";
      case "brent" -> "Brent.builder()";
      case "derivative-free" -> "DerivativeFree.builder()";
      case "nelder-mead" -> "NelderMead.builder()";
      case "nelder-mead-adaptive" -> "NelderMead.builder().adaptive()";
      case "hooke-jeeves" -> "HookeJeeves.builder()";
      case "golden", "dichotomy", "fibonacci" -> "Sections." + method + "()";
      case "cma-es" -> "CmaEs.builder()";
      case "sqp" -> "Constrained.builder()";
      case "penalty" -> "Constrained.exteriorPenalty()";
      case "barrier" -> "Constrained.logarithmicBarrier()";
      case "inverse-barrier" -> "Constrained.inverseBarrier()";
      case "augmented-lagrangian" -> "Constrained.methodOfMultipliers()";
      case "genetic" -> "Genetic.builder()";
      case "genetic-textbook" -> "Genetic.textbook()";
      case "de" -> "DifferentialEvolution.builder()";
      default ->
          direction(
              Pattern.compile("-(.)")
                      .matcher(method)
                      .replaceAll(next -> next.group(1).toUpperCase(Locale.ROOT))
                  + "()");
    };
  }

  private static String direction(String call) {
    return "Descent.builder().direction(Directions." + call + ")";
  }

  private String lineSearch(String name) {
    String step = number("step").orElse("");
    String narrowed =
        text("interval")
                .map(text -> Typed.interval(new OptionName("interval"), text))
                .map(range -> ".on(" + JavaText.numbers(range.lower(0), range.upper(0)) + ")")
                .orElse("")
            + number("search-tolerance")
                .map(tolerance -> ".tolerance(" + tolerance + ")")
                .orElse("");
    return "LineSearches."
        + switch (name) {
          case "golden" -> "goldenSection()" + narrowed;
          case "cubic", "quadratic" -> name + "Interpolation()" + narrowed;
          case "wolfe" -> "strongWolfe(1e-4, 0.9)";
          case "backtracking" -> "backtracking(1e-4, 0.5)";
          case "constant" -> "constant(" + step + ")";
          case "shrinking" -> "shrinking(" + step + ", 10)";
          default -> name + "()";
        };
  }

  private static String restart(String when) {
    return "Restart."
        + switch (when) {
          case "never", "powell" -> when + "()";
          case "n" -> "everyNSteps()";
          default -> "every(" + Typed.whole(new OptionName("restart"), when) + ")";
        };
  }

  private static String matrix(String rows) {
    return Arrays.stream(Typed.matrix(new OptionName("initial-matrix"), rows))
        .map(JavaText::numbers)
        .collect(Collectors.joining("}, {", "new double[][] {{", "}}"));
  }

  /** In the order of the command line's. */
  private String rule(boolean withTolerances, boolean withLimits) {
    Optional<String> gradient =
        number("gradient-tolerance")
            .filter(any -> withTolerances)
            .map(eps -> "Stop.gradientNorm(" + eps + ")");
    Optional<String> change =
        number("value-tolerance").map(eps -> ".and(Stop.valueChange(" + eps + "))");
    Optional<String> small =
        number("step-tolerance")
            .or(() -> number("value-tolerance"))
            .filter(any -> withTolerances)
            .map(delta -> "Stop.stepSize(" + delta + ")" + change.orElse("") + ".inARow(2)");
    return Stream.of(
            Optional.of("Stop.converged()").filter(any -> gradient.isEmpty() && small.isEmpty()),
            gradient,
            whole("max-iterations")
                .filter(any -> withLimits)
                .map(most -> "Stop.iterations(" + most + ")"),
            small,
            whole("max-evaluations")
                .filter(any -> withLimits)
                .map(most -> "Stop.evaluations(" + most + ")"))
        .flatMap(Optional::stream)
        .reduce((rule, other) -> rule + ".or(" + other + ")")
        .orElseThrow();
  }
}
