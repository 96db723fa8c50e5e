package io.optim.core.formula.internal.functions;

import static io.optim.core.formula.internal.functions.Builtin.square;
import static io.optim.core.formula.internal.functions.Builtin.unary;

import io.optim.core.internal.interval.Interval;
import io.optim.core.internal.interval.IntervalMath;
import io.optim.core.internal.interval.Partials;
import java.util.List;

/** The built-in square and cube roots, and the Euclidean norm hypot. */
final class RootFunctions {
  static final List<Builtin> ALL =
      List.of(
          unary(
                  "sqrt",
                  Math::sqrt,
                  (a, v) -> 0.5 / v,
                  (a, v) -> -0.25 / (a * v),
                  a -> {
                    Partials root = Partials.power(a, Interval.of(0.5));
                    return Partials.unary(root.value(), root.da(), root.daa(), root.smooth());
                  })
              .printedAs("√"),
          unary(
                  "cbrt",
                  Math::cbrt,
                  (a, v) -> 1 / (3 * v * v),
                  (a, v) -> -2 / (9 * a * v * v),
                  a -> {
                    Interval v = IntervalMath.monotone(Math::cbrt, a);
                    Interval slope = v.squared().times(3).reciprocal();
                    return Partials.unary(
                        v, slope, slope.times(a.times(3).reciprocal()).times(-2), !a.contains(0));
                  })
              .printedAs("∛"),
          // At the origin the first derivatives are taken to be 0, like that of abs.
          Builtin.of(
              "hypot",
              Builtin.Arguments.MANY,
              Math::hypot,
              new Builtin.PartialDerivatives(
                  (a, b, v) -> v == 0 ? 0 : a / v,
                  (a, b, v) -> v == 0 ? 0 : b / v,
                  (a, b, v) -> square(b / v) / v,
                  (a, b, v) -> -(a / v) * (b / v) / v,
                  (a, b, v) -> square(a / v) / v),
              RootFunctions::hypotEnclosure));

  private RootFunctions() {}

  private static Partials hypotEnclosure(Interval a, Interval b) {
    Interval v = IntervalMath.sqrt(a.squared().plus(b.squared()));
    Interval inverse = v.reciprocal();
    Interval da = a.times(inverse).intersect(IntervalMath.UNIT);
    Interval db = b.times(inverse).intersect(IntervalMath.UNIT);
    return v.lo() > 0
        ? new Partials(
            v,
            da,
            db,
            db.squared().times(inverse),
            da.times(db).times(inverse).negate(),
            da.squared().times(inverse),
            true)
        : Partials.linear(v, IntervalMath.UNIT, IntervalMath.UNIT, false);
  }
}
