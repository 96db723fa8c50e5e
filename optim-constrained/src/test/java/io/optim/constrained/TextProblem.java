package io.optim.constrained;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.optim.core.Bounds;
import io.optim.core.Constraint;
import io.optim.core.Problem;
import io.optim.core.formula.Formula;
import io.optim.core.function.DifferentiableObjective;
import io.optim.core.function.Objective;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A test problem in the variables x1, x2, ..., written as text. It can hide its derivatives from a
 * method, and it fails the test if it is called outside its bounds.
 */
record TextProblem(String objective, String start, String box, String constraints) {
  /** The highest derivatives that a method is given. */
  enum Derivatives {
    HESSIANS,
    GRADIENTS,
    VALUES
  }

  static double[] numbers(String list) {
    return Arrays.stream(list.strip().split(" +"))
        .filter(word -> !word.isEmpty())
        .mapToDouble(word -> Formula.parse(word).value(new double[0]))
        .toArray();
  }

  Problem problem(Derivatives given) {
    double[] x = numbers(start);
    String[] names =
        IntStream.rangeClosed(1, x.length).mapToObj(j -> "x" + j).toArray(String[]::new);
    Bounds bounds = bounds(x.length);
    Problem problem =
        Problem.minimize(withDerivatives(Formula.parse(objective, names), given, bounds))
            .from(x)
            .within(bounds);
    for (String text : constraints.split(";")) {
      Constraint typed = Constraint.parse(text, names);
      problem =
          problem.subjectTo(
              given == Derivatives.HESSIANS
                  ? typed
                  : Constraint.between(
                      withDerivatives(
                          Formula.parse(text.replaceFirst("[<>]?=.*", ""), names), given, bounds),
                      typed.limits().lower(0),
                      typed.limits().upper(0)));
    }
    return problem;
  }

  private Bounds bounds(int n) {
    String[] ranges = (box == null ? ": ".repeat(n) : box).split(" ");
    return Bounds.of(
        Arrays.stream(ranges)
            .mapToDouble(
                range ->
                    range.startsWith(":")
                        ? NEGATIVE_INFINITY
                        : Double.parseDouble(range.split(":")[0]))
            .toArray(),
        Arrays.stream(ranges)
            .mapToDouble(
                range ->
                    range.endsWith(":")
                        ? POSITIVE_INFINITY
                        : Double.parseDouble(range.split(":")[1]))
            .toArray());
  }

  private static Objective withDerivatives(Formula f, Derivatives given, Bounds box) {
    DifferentiableObjective checked =
        (x, gradient) -> {
          if (!box.contains(x)) {
            throw new AssertionError("called outside the box at " + Arrays.toString(x));
          }
          return f.valueAndGradient(x, gradient);
        };
    return switch (given) {
      case HESSIANS -> f;
      case GRADIENTS -> checked;
      case VALUES -> (Objective) checked::value;
    };
  }
}
