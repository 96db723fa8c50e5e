package io.optim.lab.internal.request;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A value together with the Java source that computes it. Each method is built as such an
 * expression, so the optimizer that runs and the program that the page exports come from the same
 * lines of code.
 *
 * <p>An argument of a call may be another expression, a number, a string, a vector or a matrix.
 *
 * @param value the result of the expression
 * @param calls the source of each call of the chain, without the dots between them
 * @param imports the qualified names of the classes that the source names
 * @param <T> the type of the value
 */
public record JavaExpression<T>(T value, List<String> calls, Set<String> imports) {
  /** Returns the call of a static method, which has given this value. */
  public static <T> JavaExpression<T> call(
      T value, Class<?> owner, String method, Object... arguments) {
    return new JavaExpression<>(value, List.of(), Set.of(owner.getName()))
        .then(value, owner.getSimpleName() + "." + method, arguments);
  }

  /** Returns a literal with the suffix L, which a small argument of type long otherwise lacks. */
  static JavaExpression<Long> longLiteral(long value) {
    return new JavaExpression<>(value, List.of(value + "L"), Set.of());
  }

  /** Appends the call of an instance method, which has given this result. */
  public <R> JavaExpression<R> then(R result, String method, Object... arguments) {
    List<String> chain = new ArrayList<>(calls);
    chain.add(
        Arrays.stream(arguments)
            .map(JavaExpression::sourceOf)
            .collect(Collectors.joining(", ", method + "(", ")")));
    Set<String> classes = new TreeSet<>(imports);
    for (Object argument : arguments) {
      if (argument instanceof JavaExpression<?> expression) {
        classes.addAll(expression.imports);
      }
    }
    return new JavaExpression<>(result, chain, classes);
  }

  /** Calls an instance method that has no parameters, and appends the call. */
  <R> JavaExpression<R> invoke(String method, Function<T, R> function) {
    return then(function.apply(value), method);
  }

  /** Calls a fluent setter and appends the call, if its argument is present. */
  <A> JavaExpression<T> set(String method, BiFunction<T, A, T> setter, Optional<A> argument) {
    return argument.map(given -> then(setter.apply(value, given), method, given)).orElse(this);
  }

  /** Calls a fluent setter whose argument is itself an expression, if that is present. */
  <A> JavaExpression<T> setNested(
      String method, BiFunction<T, A, T> setter, Optional<JavaExpression<A>> argument) {
    return argument
        .map(given -> then(setter.apply(value, given.value), method, given))
        .orElse(this);
  }

  /** Returns this expression with its calls so far joined, so that they are printed on one line. */
  JavaExpression<T> onOneLine() {
    return new JavaExpression<>(value, List.of(sourceOf(this)), imports);
  }

  private static String sourceOf(Object argument) {
    if (argument instanceof JavaExpression<?> expression) {
      return String.join(".", expression.calls);
    }
    if (argument instanceof double[][] matrix) {
      return Arrays.stream(matrix)
          .map(JavaExpression::braced)
          .collect(Collectors.joining(", ", "new double[][] {", "}"));
    }
    if (argument instanceof double[] vector) {
      return "new double[] " + braced(vector);
    }
    if (argument instanceof Double number) {
      return doubleLiteral(number);
    }
    if (argument instanceof String text) {
      // The strings are names and printed formulas, which have no quote, backslash or line break.
      return '"' + text + '"';
    }
    long whole = ((Number) argument).longValue();
    return whole + (whole == (int) whole ? "" : "L");
  }

  private static String braced(double[] vector) {
    return Arrays.stream(vector)
        .mapToObj(JavaExpression::doubleLiteral)
        .collect(Collectors.joining(", ", "{", "}"));
  }

  /** Writes a double with every digit, but 10 for 10.0 and 1e-4 for 1.0E-4. */
  private static String doubleLiteral(double number) {
    if (Double.isFinite(number)) {
      String text = Double.toString(number).replace(".0E", "E").replace('E', 'e');
      return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }
    return number > 0 ? "Double.POSITIVE_INFINITY" : "Double.NEGATIVE_INFINITY";
  }
}
