package io.optim.core.formula.internal.functions;

import static io.optim.core.formula.internal.functions.Builtin.square;
import static io.optim.core.formula.internal.functions.Builtin.unary;
import static io.optim.core.internal.interval.Interval.ONE;

import io.optim.core.internal.interval.Interval;
import io.optim.core.internal.interval.IntervalMath;
import io.optim.core.internal.interval.Partials;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The built-in trigonometric functions and their inverses. */
final class Trigonometry {
  static final List<Builtin> ALL =
      List.of(
          unary(
              "sin",
              Math::sin,
              (a, v) -> Math.cos(a),
              (a, v) -> -v,
              a ->
                  Partials.unary(
                      IntervalMath.sin(a),
                      IntervalMath.cos(a),
                      IntervalMath.sin(a).negate(),
                      true)),
          unary(
              "cos",
              Math::cos,
              (a, v) -> -Math.sin(a),
              (a, v) -> -v,
              a ->
                  Partials.unary(
                      IntervalMath.cos(a),
                      IntervalMath.sin(a).negate(),
                      IntervalMath.cos(a).negate(),
                      true)),
          unary(
              "tan tg",
              Math::tan,
              (a, v) -> 1 + v * v,
              (a, v) -> 2 * v * (1 + v * v),
              a -> tangent(IntervalMath.tan(a), 1)),
          unary(
              "cot ctg cotan",
              a -> 1 / Math.tan(a),
              (a, v) -> -(1 + v * v),
              (a, v) -> 2 * v * (1 + v * v),
              a -> tangent(IntervalMath.cos(a).times(IntervalMath.sin(a).reciprocal()), -1)),
          unary(
              "sec",
              a -> 1 / Math.cos(a),
              (a, v) -> v * Math.tan(a),
              (a, v) -> v * (2 * v * v - 1),
              a -> secant(IntervalMath.cos(a), IntervalMath.sin(a).negate())),
          unary(
              "csc cosec",
              a -> 1 / Math.sin(a),
              (a, v) -> -v / Math.tan(a),
              (a, v) -> v * (2 * v * v - 1),
              a -> secant(IntervalMath.sin(a), IntervalMath.cos(a))),
          unary(
              "asin arcsin",
              Math::asin,
              (a, v) -> asinDerivative(a),
              (a, v) -> a * Math.pow(asinDerivative(a), 3),
              a -> inverseSineOrCosine(Math::asin, a, 1)),
          unary(
              "acos arccos",
              Math::acos,
              (a, v) -> -asinDerivative(a),
              (a, v) -> a * Math.pow(-asinDerivative(a), 3),
              a -> inverseSineOrCosine(Math::acos, a, -1)),
          unary(
              "atan arctan arctg",
              Math::atan,
              (a, v) -> 1 / (1 + a * a),
              (a, v) -> -2 * a / square(1 + a * a),
              a -> {
                Interval slope = ONE.plus(a.squared()).reciprocal();
                return Partials.unary(
                    IntervalMath.monotone(Math::atan, a),
                    slope,
                    a.times(slope.squared()).times(-2),
                    true);
              }),
          Builtin.of(
              "atan2 arctan2",
              Builtin.Arguments.TWO,
              Math::atan2,
              new Builtin.PartialDerivatives(
                  (a, b, v) -> b / (a * a + b * b),
                  (a, b, v) -> -a / (a * a + b * b),
                  (a, b, v) -> -2 * a * b / square(a * a + b * b),
                  (a, b, v) -> (a * a - b * b) / square(a * a + b * b),
                  (a, b, v) -> 2 * a * b / square(a * a + b * b)),
              Trigonometry::atan2Enclosure));

  private Trigonometry() {}

  private static double asinDerivative(double a) {
    return 1 / Math.sqrt((1 - a) * (1 + a));
  }

  /** Adds to an enclosure v of tan or cot its derivatives v′ = ±(1 + v²) and v″ = 2v(1 + v²). */
  private static Partials tangent(Interval v, int sign) {
    Interval secSquared = ONE.plus(v.squared());
    return Partials.unary(
        v,
        sign > 0 ? secSquared : secSquared.negate(),
        v.times(secSquared).times(2),
        v.isBounded());
  }

  /**
   * Encloses v = 1/w, where w is cos or sin, with its derivatives v′ = −w′v² and v″ = v(2v² − 1).
   */
  private static Partials secant(Interval w, Interval dw) {
    Interval v = w.reciprocal();
    Interval square = IntervalMath.power(w, -2);
    return Partials.unary(
        v, dw.times(square).negate(), v.times(square.times(2).minus(ONE)), v.isBounded());
  }

  private static Partials inverseSineOrCosine(DoubleUnaryOperator f, Interval a, int sign) {
    Interval slope = IntervalMath.sqrt(ONE.minus(a.squared())).reciprocal().times(sign);
    return Partials.unary(
        IntervalMath.monotone(f, a.intersect(IntervalMath.UNIT)),
        slope,
        a.times(IntervalMath.power(slope, 3)),
        a.magnitude() < 1);
  }

  private static Partials atan2Enclosure(Interval a, Interval b) {
    Interval inverse = a.squared().plus(b.squared()).reciprocal();
    Interval mixedTerm = a.times(b).times(inverse.squared()).times(2);
    return new Partials(
        IntervalMath.atan2(a, b),
        b.times(inverse),
        a.times(inverse).negate(),
        mixedTerm.negate(),
        a.squared().minus(b.squared()).times(inverse.squared()),
        mixedTerm,
        !a.contains(0) || b.lo() > 0);
  }
}
