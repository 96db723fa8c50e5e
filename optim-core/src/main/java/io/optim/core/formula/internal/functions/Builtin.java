package io.optim.core.formula.internal.functions;

import io.optim.core.internal.interval.Interval;
import io.optim.core.internal.interval.Partials;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/**
 * The definition of a function that formulas may call: its spellings, its printed form, its value
 * and derivatives, and their enclosures over intervals. The arguments are called a and b, and the
 * value v. A function of one argument ignores b.
 *
 * @param spellings the function's name followed by its synonyms, all in lower case
 * @param symbol how it is typeset: a name with an optional {@code _index}, or one of √ ∛ |
 * @param arguments how many arguments it takes
 * @param value the function v(a, b)
 * @param partials its partial derivatives
 * @param enclosure its value and partial derivatives over intervals
 */
public record Builtin(
    List<String> spellings,
    String symbol,
    Arguments arguments,
    DoubleBinaryOperator value,
    PartialDerivatives partials,
    BiFunction<Interval, Interval, Partials> enclosure) {
  private static final Partial ZERO_PARTIAL = (a, b, v) -> 0;

  /** How many arguments a function takes. */
  public enum Arguments {
    /** The function takes one argument. */
    ONE,
    /** The function takes two arguments. */
    TWO,
    /** The function takes two or more arguments, and f(a, b, c) means f(f(a, b), c). */
    MANY
  }

  /** One partial derivative of a function. */
  @FunctionalInterface
  public interface Partial {
    /** Returns the derivative at (a, b), where the function has the value v. */
    double at(double a, double b, double v);
  }

  /** The partial derivatives ∂v/∂a, ∂v/∂b, ∂²v/∂a², ∂²v/∂a∂b and ∂²v/∂b². */
  public record PartialDerivatives(Partial da, Partial db, Partial daa, Partial dab, Partial dbb) {
    static PartialDerivatives linear(Partial da, Partial db) {
      return new PartialDerivatives(da, db, ZERO_PARTIAL, ZERO_PARTIAL, ZERO_PARTIAL);
    }
  }

  /**
   * Defines a function of one argument. The spellings are separated by spaces, and the first and
   * second derivatives are given as functions of a and v.
   */
  static Builtin unary(
      String spellings,
      DoubleUnaryOperator value,
      DoubleBinaryOperator slope,
      DoubleBinaryOperator curvature,
      Function<Interval, Partials> enclosure) {
    return of(
        spellings,
        Arguments.ONE,
        (a, b) -> value.applyAsDouble(a),
        new PartialDerivatives(
            (a, b, v) -> slope.applyAsDouble(a, v),
            ZERO_PARTIAL,
            (a, b, v) -> curvature.applyAsDouble(a, v),
            ZERO_PARTIAL,
            ZERO_PARTIAL),
        (a, b) -> enclosure.apply(a));
  }

  static Builtin of(
      String spellings,
      Arguments arguments,
      DoubleBinaryOperator value,
      PartialDerivatives partials,
      BiFunction<Interval, Interval, Partials> enclosure) {
    List<String> all = List.of(spellings.split(" "));
    return new Builtin(all, all.get(0), arguments, value, partials, enclosure);
  }

  Builtin printedAs(String printedSymbol) {
    return new Builtin(spellings, printedSymbol, arguments, value, partials, enclosure);
  }

  /** Returns the name by which the function is printed in plain text. */
  public String name() {
    return spellings.get(0);
  }

  static double square(double a) {
    return a * a;
  }
}
