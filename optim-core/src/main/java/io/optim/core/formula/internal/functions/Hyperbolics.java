package io.optim.core.formula.internal.functions;

import static io.optim.core.formula.internal.functions.Builtin.square;
import static io.optim.core.formula.internal.functions.Builtin.unary;
import static io.optim.core.internal.interval.Interval.ONE;

import io.optim.core.internal.interval.Interval;
import io.optim.core.internal.interval.IntervalMath;
import io.optim.core.internal.interval.Partials;
import java.util.List;

/** The built-in hyperbolic functions and their inverses. */
final class Hyperbolics {
  /** Above this argument a² ± 1 rounds to a², so both asinh a and acosh a are ln 2a. */
  private static final double LARGE_ARGUMENT = 1e9;

  static final List<Builtin> ALL =
      List.of(
          unary(
              "sinh sh",
              Math::sinh,
              (a, v) -> Math.cosh(a),
              (a, v) -> v,
              a -> Partials.unary(sinh(a), IntervalMath.cosh(a), sinh(a), true)),
          unary(
              "cosh ch",
              Math::cosh,
              (a, v) -> Math.sinh(a),
              (a, v) -> v,
              a -> Partials.unary(IntervalMath.cosh(a), sinh(a), IntervalMath.cosh(a), true)),
          unary(
              "tanh th",
              Math::tanh,
              (a, v) -> 1 / square(Math.cosh(a)),
              (a, v) -> -2 * v * (1 / square(Math.cosh(a))),
              a -> {
                Interval v = IntervalMath.monotone(Math::tanh, a);
                Interval slope = IntervalMath.power(IntervalMath.cosh(a), -2);
                return Partials.unary(v, slope, v.times(slope).times(-2), true);
              }),
          unary(
              "coth cth",
              a -> 1 / Math.tanh(a),
              (a, v) -> -1 / square(Math.sinh(a)),
              (a, v) -> 2 * v / square(Math.sinh(a)),
              a -> {
                Interval v = IntervalMath.monotone(Math::tanh, a).reciprocal();
                Interval cschSquared = IntervalMath.power(sinh(a), -2);
                return Partials.unary(
                    v, cschSquared.negate(), v.times(cschSquared).times(2), !a.contains(0));
              }),
          unary(
              "asinh arcsinh arsinh arsh",
              Hyperbolics::asinh,
              (a, v) -> 1 / Math.hypot(1, a),
              (a, v) -> -a / Math.pow(Math.hypot(1, a), 3),
              a ->
                  inverseHyperbolic(
                      inverseHyperbolic(a.from(0), ONE)
                          .hull(inverseHyperbolic(a.negate().from(0), ONE).negate()),
                      a,
                      ONE,
                      true)),
          unary(
              "acosh arccosh arcosh",
              Hyperbolics::acosh,
              (a, v) -> 1 / Math.sqrt((a - 1) * (a + 1)),
              (a, v) -> -a / Math.pow((a - 1) * (a + 1), 1.5),
              a ->
                  inverseHyperbolic(
                      inverseHyperbolic(a.from(1), ONE.negate()), a, ONE.negate(), a.lo() > 1)),
          unary(
              "atanh arctanh artanh arth",
              a -> (Math.log1p(a) - Math.log1p(-a)) / 2,
              (a, v) -> 1 / ((1 - a) * (1 + a)),
              (a, v) -> 2 * a / square((1 - a) * (1 + a)),
              a -> {
                Interval slope = ONE.minus(a.squared()).from(0).reciprocal();
                return Partials.unary(
                    IntervalMath.log1p(a).minus(IntervalMath.log1p(a.negate())).times(0.5),
                    slope,
                    a.times(slope.squared()).times(2),
                    a.magnitude() < 1);
              }));

  private Hyperbolics() {}

  /** Returns ln(a + √(a² + 1)), in a form that is accurate near 0 and does not overflow. */
  private static double asinh(double a) {
    double size = Math.abs(a);
    return Math.copySign(
        size > LARGE_ARGUMENT
            ? Math.log(size) + Math.log(2)
            : Math.log1p(size + size * size / (1 + Math.hypot(1, size))),
        a);
  }

  /** Returns ln(a + √(a² − 1)), in a form that is accurate near 1 and does not overflow. */
  private static double acosh(double a) {
    return a > LARGE_ARGUMENT
        ? Math.log(a) + Math.log(2)
        : Math.log1p(a - 1 + Math.sqrt(a - 1) * Math.sqrt(a + 1));
  }

  private static Interval sinh(Interval a) {
    return IntervalMath.monotone(Math::sinh, a);
  }

  /** Encloses ln(a + √(a² + c)), which is asinh a for c = 1 and acosh a for c = −1. */
  private static Interval inverseHyperbolic(Interval a, Interval c) {
    return IntervalMath.ln(a.plus(IntervalMath.sqrt(a.squared().plus(c))));
  }

  /** Adds to an enclosure v of asinh or acosh its derivatives v′ = 1/√(a² + c) and v″ = −a v′³. */
  private static Partials inverseHyperbolic(Interval v, Interval a, Interval c, boolean smooth) {
    Interval slope = IntervalMath.sqrt(a.squared().plus(c)).reciprocal();
    return Partials.unary(v, slope, a.times(IntervalMath.power(slope, 3)).negate(), smooth);
  }
}
