package io.optim.lab.internal.page;

import io.optim.core.Bounds;
import io.optim.core.Problem;
import io.optim.lab.internal.request.ChosenFunction;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The page's run as a Java program. */
record JavaText(Form form) {
  /** Each package, with the classes of it that a program may name. */
  private static final List<String> CLASSES =
      List.of(
          "auto.Optim",
          "constrained.Constrained",
          "core.Bounds",
          "core.Constraint",
          "core.Problem",
          "core.formula.Formula",
          "derivativefree.Brent",
          "derivativefree.DerivativeFree",
          "derivativefree.HookeJeeves",
          "derivativefree.NelderMead",
          "derivativefree.Sections",
          "genetic.CmaEs",
          "genetic.DifferentialEvolution",
          "genetic.Genetic",
          "linesearch.LineSearches",
          "quasinewton.Descent",
          "quasinewton.Directions",
          "quasinewton.Marquardt",
          "quasinewton.Restart",
          "stopping.Stop",
          "testfunctions.TestFunctions");

  String text() {
    // The text of a method is written only if the method can be built.
    form.methods().forEach(form::optimizer);
    String body =
        "    Problem problem = "
            + String.join("\n        .", problem())
            + ";\n"
            + form.methods().stream()
                .map(
                    method ->
                        "\n    System.out.println("
                            + String.join("\n        .", new JavaMethod(form, method).calls())
                            + "\n        .solve(problem));\n")
                .collect(Collectors.joining());
    return CLASSES.stream()
            .filter(name -> body.contains(name.substring(name.lastIndexOf('.') + 1) + "."))
            .map(name -> "import io.optim." + name + ";\n")
            .collect(Collectors.joining())
        + "\npublic class Example {\n  public static void main(String[] args) {\n"
        + body
        + "  }\n}\n";
  }

  private List<String> problem() {
    Problem problem = form.problem();
    ChosenFunction function = form.function();
    String f =
        function
            .typed()
            .map(
                formula ->
                    "Formula.parse(" + strings(formula.toString(), formula.variables()) + ")")
            .orElseGet(() -> "TestFunctions.named(" + strings(function.name(), List.of()) + ")");
    return Stream.of(
            Stream.of("Problem." + (problem.maximizing() ? "maximize(" : "minimize(") + f + ")"),
            problem.start().stream().map(x -> "from(" + numbers(x) + ")"),
            problem.bounds().stream().map(JavaText::within),
            problem.constraints().stream()
                .map(
                    one ->
                        "subjectTo(Constraint.parse("
                            + strings(one.toString(), one.variables())
                            + "))"))
        .flatMap(calls -> calls)
        .toList();
  }

  private static String within(Bounds box) {
    return "within(Bounds.of(new double[] {"
        + numbers(IntStream.range(0, box.dimension()).mapToDouble(box::lower).toArray())
        + "}, new double[] {"
        + numbers(IntStream.range(0, box.dimension()).mapToDouble(box::upper).toArray())
        + "}))";
  }

  static String numbers(double... values) {
    return Arrays.stream(values)
        .mapToObj(
            value ->
                Double.isFinite(value)
                    ? Double.toString(value).replace("E", "e").replaceFirst("\\.0(?=e|$)", "")
                    : value > 0 ? "Double.POSITIVE_INFINITY" : "Double.NEGATIVE_INFINITY")
        .collect(Collectors.joining(", "));
  }

  /** A formula as it is printed has no quotes, backslashes or line breaks. */
  private static String strings(String first, List<String> rest) {
    return Stream.concat(Stream.of(first), rest.stream())
        .collect(Collectors.joining("\", \"", "\"", "\""));
  }
}
