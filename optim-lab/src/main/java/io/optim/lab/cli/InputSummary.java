package io.optim.lab.cli;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.optim.core.Bounds;
import io.optim.core.Problem;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.message.Numbers;
import io.optim.lab.internal.json.Json;
import io.optim.lab.internal.request.ChosenFunction;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Tells the user how the input was read: the function, the order of its variables, the start, the
 * box and the constraints. The lines go to standard error when the work begins.
 */
final class InputSummary {
  /** A longer formula is cut short, so that it fills only a few lines. The JSON has all of it. */
  private static final int MAX_FORMULA_LENGTH = 400;

  /** The number of variables whose names are listed, which is as many as a printed point shows. */
  static final int MAX_VARIABLES = 12;

  private InputSummary() {}

  /** Reports the function and its variables, after the name of the task, such as "Minimising". */
  static void function(Terminal terminal, String task, ChosenFunction function) {
    int n = function.dimension();
    List<String> names =
        function.names().isEmpty()
            ? IntStream.rangeClosed(1, Math.min(n, MAX_VARIABLES)).mapToObj(i -> "x" + i).toList()
            : function.names();
    String variables =
        String.join(", ", names.subList(0, Math.min(n, MAX_VARIABLES)))
            + (n > MAX_VARIABLES ? ", ... " + n + " in all" : "");
    terminal.willSay(
        task
            + " f("
            + variables
            + ") = "
            + function
                .typed()
                .map(formula -> shortened(Internals.of(formula).tape().toString()))
                .orElse(function.name()));
  }

  /** Reports problems that share a function and a box, and differ only in their starts. */
  static void problems(Terminal terminal, ChosenFunction function, List<Problem> problems) {
    function(terminal, problems.get(0).maximizing() ? "Maximising" : "Minimising", function);
    String starts =
        problems.stream()
            .flatMap(problem -> problem.start().stream())
            .map(Numbers::format)
            .collect(Collectors.joining(", "));
    terminal.willSay("  start: " + (starts.isEmpty() ? "none given" : starts));
    box(terminal, problems.get(0).bounds());
    function
        .constraints()
        .forEach(
            constraint -> terminal.willSay("  subject to: " + shortened(constraint.toString())));
  }

  static void box(Terminal terminal, Optional<Bounds> box) {
    terminal.willSay("  box: " + box.map(Bounds::toString).orElse("none"));
  }

  /**
   * Adds the warnings to a command's JSON and returns it. If there is just one function, also adds
   * its constraints, and its formula and variables if it was typed.
   */
  static JsonObject into(JsonObject json, List<ChosenFunction> functions, Terminal terminal) {
    if (functions.size() == 1) {
      functions.get(0).typed().ifPresent(formula -> Json.into(json, formula));
      Optional.of(functions.get(0).constraints())
          .filter(all -> !all.isEmpty())
          .ifPresent(
              all ->
                  json.add(
                      "constraints",
                      Json.array(all.stream().map(one -> new JsonPrimitive(one.toString())))));
    }
    json.add("warnings", Json.array(terminal.warnings().stream().map(JsonPrimitive::new)));
    return json;
  }

  private static String shortened(String text) {
    return text.length() > MAX_FORMULA_LENGTH
        ? text.substring(0, MAX_FORMULA_LENGTH) + " ..."
        : text;
  }
}
