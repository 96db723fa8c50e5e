package io.optim.core.formula.internal.functions;

import static io.optim.core.formula.internal.functions.Builtin.unary;
import static io.optim.core.internal.interval.Interval.ONE;
import static io.optim.core.internal.interval.Interval.ZERO;

import io.optim.core.internal.interval.Interval;
import io.optim.core.internal.interval.IntervalMath;
import io.optim.core.internal.interval.Partials;
import java.util.List;

/**
 * The built-in functions that have a kink or a jump. At that point abs and sign are given the
 * derivative 0, and min and max the derivative of their first argument.
 */
final class PiecewiseFunctions {
  private static final Builtin.PartialDerivatives SELECTION_PARTIALS =
      Builtin.PartialDerivatives.linear((a, b, v) -> v == a ? 1 : 0, (a, b, v) -> v == a ? 0 : 1);

  static final List<Builtin> ALL =
      List.of(
          unary(
                  "abs fabs",
                  Math::abs,
                  (a, v) -> Math.signum(a),
                  (a, v) -> 0,
                  a -> Partials.linear(a.abs(), sign(a), ZERO, !a.contains(0)))
              .printedAs("|"),
          unary(
              "sign sgn signum",
              Math::signum,
              (a, v) -> 0,
              (a, v) -> 0,
              a ->
                  Partials.linear(
                      sign(a), a.contains(0) ? Interval.NOT_NEGATIVE : ZERO, ZERO, !a.contains(0))),
          Builtin.of(
              "min minimum fmin",
              Builtin.Arguments.MANY,
              Math::min,
              SELECTION_PARTIALS,
              (a, b) ->
                  selection(
                      new Interval(Math.min(a.lo(), b.lo()), Math.min(a.hi(), b.hi())),
                      a.hi() < b.lo(),
                      b.hi() < a.lo())),
          Builtin.of(
              "max maximum fmax",
              Builtin.Arguments.MANY,
              Math::max,
              SELECTION_PARTIALS,
              (a, b) ->
                  selection(
                      new Interval(Math.max(a.lo(), b.lo()), Math.max(a.hi(), b.hi())),
                      a.lo() > b.hi(),
                      b.lo() > a.hi())));

  private PiecewiseFunctions() {}

  private static Interval sign(Interval a) {
    return a.lo() > 0 ? ONE : a.hi() < 0 ? ONE.negate() : IntervalMath.UNIT;
  }

  /**
   * Returns the enclosures for min or max. The function is smooth only if it selects the same
   * argument throughout the intervals.
   */
  private static Partials selection(Interval value, boolean alwaysFirst, boolean alwaysSecond) {
    Interval either = new Interval(0, 1);
    return Partials.linear(
        value,
        alwaysFirst ? ONE : alwaysSecond ? ZERO : either,
        alwaysFirst ? ZERO : alwaysSecond ? ONE : either,
        alwaysFirst || alwaysSecond);
  }
}
