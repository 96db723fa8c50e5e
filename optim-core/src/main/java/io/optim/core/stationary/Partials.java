package io.optim.core.stationary;

import static io.optim.core.stationary.Interval.ALL;
import static io.optim.core.stationary.Interval.ONE;
import static io.optim.core.stationary.Interval.ZERO;

import io.optim.core.formula.internal.Op;
import java.util.function.IntFunction;

/**
 * One operation on intervals a and b: its value and partial derivatives. It is {@code smooth} if it
 * is twice differentiable throughout. If not, the first partials hold every slope, one-sided ones
 * too, and the second mean nothing.
 */
record Partials(
    Interval value,
    Interval da,
    Interval db,
    Interval daa,
    Interval dab,
    Interval dbb,
    boolean smooth) {
  private static final Interval PER_LN_10 = Elementary.ln(Interval.of(10)).reciprocal();

  static Partials of(Op op, Interval a, Interval b) {
    return switch (op) {
      case ADD -> linear(a.plus(b), ONE, ONE, true);
      case SUBTRACT -> linear(a.minus(b), ONE, ONE.negate(), true);
      case NEGATE -> linear(a.negate(), ONE.negate(), ZERO, true);
      case MULTIPLY -> new Partials(a.times(b), b, a, ZERO, ONE, ZERO, true);
      case DIVIDE -> quotient(a, b);
      case POWER -> power(a, b);
      case ATAN2 -> angle(a, b);
      case ABS ->
          linear(
              a.abs(),
              a.lo() > 0 ? ONE : a.hi() < 0 ? ONE.negate() : Elementary.UNIT,
              ZERO,
              !a.contains(0));
      case MIN ->
          choice(
              new Interval(Math.min(a.lo(), b.lo()), Math.min(a.hi(), b.hi())),
              a.hi() < b.lo(),
              b.hi() < a.lo());
      case MAX ->
          choice(
              new Interval(Math.max(a.lo(), b.lo()), Math.max(a.hi(), b.hi())),
              a.lo() > b.hi(),
              b.lo() > a.hi());
      default -> function(op, a);
    };
  }

  private static Partials function(Op op, Interval a) {
    return switch (op) {
      case EXP -> unary(Elementary.exp(a), Elementary.exp(a), Elementary.exp(a), true);
      case LN, LOG10 -> {
        Interval unit = op == Op.LN ? ONE : PER_LN_10;
        Interval inverse = a.intersect(Interval.NOT_NEGATIVE).reciprocal();
        yield unary(
            Elementary.ln(a).times(unit),
            inverse.times(unit),
            inverse.squared().times(unit).negate(),
            a.lo() > 0);
      }
      case SQRT -> {
        Partials root = power(a, Interval.of(0.5));
        yield unary(root.value(), root.da(), root.daa(), root.smooth());
      }
      case SIN -> unary(Elementary.sin(a), Elementary.cos(a), Elementary.sin(a).negate(), true);
      case COS ->
          unary(Elementary.cos(a), Elementary.sin(a).negate(), Elementary.cos(a).negate(), true);
      case TAN -> {
        Interval v = Elementary.tan(a);
        Interval slope = ONE.plus(v.squared());
        yield unary(v, slope, v.times(slope).times(2), v.isBounded());
      }
      case ASIN, ACOS -> {
        Interval slope =
            Elementary.sqrt(ONE.minus(a.squared())).reciprocal().times(op == Op.ASIN ? 1 : -1);
        yield unary(
            Elementary.monotone(
                op == Op.ASIN ? Math::asin : Math::acos, a.intersect(Elementary.UNIT)),
            slope,
            a.times(Elementary.power(slope, 3)),
            a.magnitude() < 1);
      }
      case ATAN -> {
        Interval slope = ONE.plus(a.squared()).reciprocal();
        yield unary(
            Elementary.monotone(Math::atan, a), slope, a.times(slope.squared()).times(-2), true);
      }
      case SINH ->
          unary(
              Elementary.monotone(Math::sinh, a),
              Elementary.cosh(a),
              Elementary.monotone(Math::sinh, a),
              true);
      case COSH ->
          unary(Elementary.cosh(a), Elementary.monotone(Math::sinh, a), Elementary.cosh(a), true);
      case TANH -> {
        Interval v = Elementary.monotone(Math::tanh, a);
        Interval slope = Elementary.power(Elementary.cosh(a), -2);
        yield unary(v, slope, v.times(slope).times(-2), true);
      }
      default -> throw new AssertionError(op);
    };
  }

  private static Partials quotient(Interval a, Interval b) {
    Interval inverse = b.reciprocal();
    Interval square = Elementary.power(b, -2);
    return new Partials(
        a.times(inverse),
        inverse,
        a.times(square).negate(),
        ZERO,
        square.negate(),
        a.times(square).times(inverse).times(2),
        !b.contains(0));
  }

  private static Partials power(Interval a, Interval b) {
    Interval ln = a.lo() > 0 ? Elementary.ln(a) : ALL;
    boolean whole = b.width() == 0 && b.lo() == Math.rint(b.lo()) && b.magnitude() < 1e15;
    if (!whole && a.lo() < 0 && Math.ceil(b.lo()) <= b.hi()) {
      // A negative base has a power wherever the exponent happens to be whole.
      return new Partials(ALL, ALL, ALL, ALL, ALL, ALL, false);
    }
    IntFunction<Interval> lowered =
        by ->
            whole
                ? Elementary.power(a, b.lo() - by)
                : Elementary.power(a, b.minus(Interval.of(by)));
    Interval v = lowered.apply(0);
    Interval falling = b.times(b.minus(ONE));
    return new Partials(
        v,
        b.isZero() ? ZERO : b.times(lowered.apply(1)),
        v.times(ln),
        falling.isZero() ? ZERO : falling.times(lowered.apply(2)),
        lowered.apply(1).times(ONE.plus(b.times(ln))),
        v.times(ln.squared()),
        a.lo() > 0 || (whole && (b.lo() >= 0 || a.hi() < 0)));
  }

  private static Partials angle(Interval a, Interval b) {
    Interval inverse = a.squared().plus(b.squared()).reciprocal();
    Interval twist = a.times(b).times(inverse.squared()).times(2);
    return new Partials(
        Elementary.atan2(a, b),
        b.times(inverse),
        a.times(inverse).negate(),
        twist.negate(),
        a.squared().minus(b.squared()).times(inverse.squared()),
        twist,
        !a.contains(0) || b.lo() > 0);
  }

  private static Partials choice(Interval value, boolean first, boolean second) {
    Interval either = new Interval(0, 1);
    return linear(
        value,
        first ? ONE : second ? ZERO : either,
        first ? ZERO : second ? ONE : either,
        first || second);
  }

  private static Partials linear(Interval value, Interval da, Interval db, boolean smooth) {
    return new Partials(value, da, db, ZERO, ZERO, ZERO, smooth);
  }

  private static Partials unary(
      Interval value, Interval slope, Interval curvature, boolean smooth) {
    return new Partials(value, slope, ZERO, curvature, ZERO, ZERO, smooth);
  }
}
