package io.optim.core.formula.internal.functions;

import io.optim.core.internal.interval.Interval;
import io.optim.core.internal.interval.Partials;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/**
 * All that is known of one function: its spellings, how it is printed, its derivatives and their
 * enclosures. A function of one argument ignores b.
 *
 * @param spellings its name, then what else people call it, in lower case
 * @param symbol how it is typeset: a name with an optional {@code _index}, or one of √ ∛ |
 * @param arguments how many it takes
 * @param value v(a, b)
 * @param partials the partial derivatives
 * @param enclosure the same over intervals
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
    /** f(a). */
    ONE,
    /** f(a, b). */
    TWO,
    /** f(a, b, c) = f(f(a, b), c). */
    MANY
  }

  /** A partial derivative at (a, b), given the value v there. */
  @FunctionalInterface
  public interface Partial {
    /** Computes it. */
    double at(double a, double b, double v);
  }

  /** ∂v/∂a, ∂v/∂b, ∂²v/∂a², ∂²v/∂a∂b and ∂²v/∂b². */
  public record PartialDerivatives(Partial da, Partial db, Partial daa, Partial dab, Partial dbb) {
    static PartialDerivatives linear(Partial da, Partial db) {
      return new PartialDerivatives(da, db, ZERO_PARTIAL, ZERO_PARTIAL, ZERO_PARTIAL);
    }
  }

  /** v(a), with v′ and v″ in terms of a and v. */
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

  /** The name in plain text. */
  public String name() {
    return spellings.get(0);
  }

  static double square(double a) {
    return a * a;
  }
}
