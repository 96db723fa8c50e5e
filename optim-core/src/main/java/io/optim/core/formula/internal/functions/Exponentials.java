package io.optim.core.formula.internal.functions;

import static io.optim.core.formula.internal.functions.Builtin.square;
import static io.optim.core.formula.internal.functions.Builtin.unary;
import static io.optim.core.internal.interval.Interval.ONE;

import io.optim.core.internal.interval.Interval;
import io.optim.core.internal.interval.IntervalMath;
import io.optim.core.internal.interval.Partials;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The built-in exponentials and logarithms. */
final class Exponentials {
  static final List<Builtin> ALL =
      List.of(
          unary(
              "exp", Math::exp, (a, v) -> v, (a, v) -> v, a -> exponential(IntervalMath.exp(a), a)),
          unary(
              "expm1",
              Math::expm1,
              (a, v) -> Math.exp(a),
              (a, v) -> Math.exp(a),
              a -> exponential(IntervalMath.monotone(Math::expm1, a), a)),
          unary(
              "ln",
              Math::log,
              (a, v) -> 1 / a,
              (a, v) -> -(1 / a) / a,
              a -> logarithm(IntervalMath.ln(a), a, ONE)),
          toBase(10, Math::log10),
          toBase(2, Exponentials::log2),
          unary(
              "log1p",
              Math::log1p,
              (a, v) -> 1 / (1 + a),
              (a, v) -> -1 / square(1 + a),
              a -> logarithm(IntervalMath.log1p(a), ONE.plus(a), ONE)));

  private Exponentials() {}

  private static Builtin toBase(int base, DoubleUnaryOperator value) {
    double ln = Math.log(base);
    Interval factor = IntervalMath.ln(Interval.of(base)).reciprocal();
    return unary(
            "log" + base,
            value,
            (a, v) -> 1 / (a * ln),
            (a, v) -> -(1 / (a * ln)) / a,
            a -> logarithm(IntervalMath.ln(a).times(factor), a, factor))
        .printedAs("log_" + base);
  }

  /**
   * Returns the binary logarithm. It is exact at powers of two, where ln a / ln 2 may be an ulp
   * off.
   */
  private static double log2(double a) {
    double quotient = Math.log(a) / Math.log(2);
    return Math.pow(2, Math.rint(quotient)) == a ? Math.rint(quotient) : quotient;
  }

  private static Partials exponential(Interval value, Interval a) {
    return Partials.unary(value, IntervalMath.exp(a), IntervalMath.exp(a), true);
  }

  /** Returns the enclosures for the function factor·ln a, whose value the caller has enclosed. */
  private static Partials logarithm(Interval value, Interval a, Interval factor) {
    Interval inverse = a.from(0).reciprocal();
    return Partials.unary(
        value, inverse.times(factor), inverse.squared().times(factor).negate(), a.lo() > 0);
  }
}
