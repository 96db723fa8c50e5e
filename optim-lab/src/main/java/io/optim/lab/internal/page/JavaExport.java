package io.optim.lab.internal.page;

import io.optim.core.Bounds;
import io.optim.core.Constraint;
import io.optim.core.Optimizer;
import io.optim.core.Problem;
import io.optim.core.formula.Formula;
import io.optim.lab.internal.request.ChosenFunction;
import io.optim.lab.internal.request.JavaExpression;
import io.optim.testfunctions.TestFunctions;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the page's run as a Java program that prints the result of each method. */
record JavaExport(Form form) {
  private static final String NEXT_CALL = "\n        .";

  String text() {
    List<JavaExpression<Optimizer>> methods =
        form.methods().stream().map(form::expression).toList();
    JavaExpression<Problem> problem = problem();
    Set<String> imports = new TreeSet<>(problem.imports());
    methods.forEach(method -> imports.addAll(method.imports()));

    StringBuilder text = new StringBuilder();
    imports.forEach(name -> text.append("import ").append(name).append(";\n"));
    text.append("\npublic class Example {\n  public static void main(String[] args) {\n");
    text.append("    Problem problem = ")
        .append(String.join(NEXT_CALL, problem.calls()))
        .append(";\n");
    for (JavaExpression<Optimizer> method : methods) {
      text.append("\n    System.out.println(")
          .append(String.join(NEXT_CALL, method.calls()))
          .append(NEXT_CALL)
          .append("solve(problem));\n");
    }
    return text.append("  }\n}\n").toString();
  }

  /** Returns the calls that build the form's problem again. */
  private JavaExpression<Problem> problem() {
    Problem problem = form.problem();
    JavaExpression<Problem> source =
        JavaExpression.call(
            problem,
            Problem.class,
            problem.maximizing() ? "maximize" : "minimize",
            objective(form.function()));
    if (problem.start().isPresent()) {
      source = source.then(problem, "from", Arrays.stream(problem.start().get()).boxed().toArray());
    }
    if (problem.bounds().isPresent()) {
      source = source.then(problem, "within", bounds(problem.bounds().get()));
    }
    for (Constraint constraint : problem.constraints()) {
      source =
          source.then(
              problem, "subjectTo", parsed(constraint, Constraint.class, constraint.variables()));
    }
    return source;
  }

  private static JavaExpression<?> objective(ChosenFunction function) {
    return function.f() instanceof Formula formula
        ? parsed(formula, Formula.class, formula.variables())
        : JavaExpression.call(function.f(), TestFunctions.class, "named", function.name());
  }

  /** Returns the call that parses a formula or a constraint from its printed form. */
  private static <T> JavaExpression<T> parsed(T value, Class<T> owner, List<String> variables) {
    return JavaExpression.call(
        value,
        owner,
        "parse",
        Stream.concat(Stream.of(value.toString()), variables.stream()).toArray());
  }

  private static JavaExpression<Bounds> bounds(Bounds box) {
    double[] lower = IntStream.range(0, box.dimension()).mapToDouble(box::lower).toArray();
    double[] upper = IntStream.range(0, box.dimension()).mapToDouble(box::upper).toArray();
    return JavaExpression.call(box, Bounds.class, "of", lower, upper);
  }
}
