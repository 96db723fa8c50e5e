package io.optim.core.internal.interval;

import static io.optim.core.internal.interval.Interval.ALL;
import static io.optim.core.internal.interval.Interval.ONE;
import static io.optim.core.internal.interval.Interval.ZERO;

import java.util.function.IntFunction;

/**
 * Enclosures of the value and the partial derivatives of one operation, whose operands a and b
 * range over intervals.
 *
 * <p>The operation is {@code smooth} if it is twice differentiable throughout the intervals. If it
 * is not, the first derivatives still enclose every slope, including the one-sided ones, but the
 * second derivatives are meaningless.
 */
public record Partials(
    Interval value,
    Interval da,
    Interval db,
    Interval daa,
    Interval dab,
    Interval dbb,
    boolean smooth) {

  /**
   * An exponent counts as an integer only below this, where subtracting 1 or 2 from it is exact.
   */
  private static final double MAX_INTEGER_EXPONENT = 1e15;

  /** Returns the enclosures for a / b. */
  public static Partials quotient(Interval a, Interval b) {
    Interval inverse = b.reciprocal();
    Interval square = IntervalMath.power(b, -2);
    return new Partials(
        a.times(inverse),
        inverse,
        a.times(square).negate(),
        ZERO,
        square.negate(),
        a.times(square).times(inverse).times(2),
        !b.contains(0));
  }

  /** Returns the enclosures for a^b. */
  public static Partials power(Interval a, Interval b) {
    Interval ln = a.lo() > 0 ? IntervalMath.ln(a) : ALL;
    boolean isInteger =
        b.width() == 0 && b.lo() == Math.rint(b.lo()) && b.magnitude() < MAX_INTEGER_EXPONENT;
    if (!isInteger && a.lo() < 0 && Math.ceil(b.lo()) <= b.hi()) {
      // A negative base has a power only where the exponent is an integer, so nothing is claimed.
      return new Partials(ALL, ALL, ALL, ALL, ALL, ALL, false);
    }
    IntFunction<Interval> reducedPower =
        by ->
            isInteger
                ? IntervalMath.power(a, b.lo() - by)
                : IntervalMath.power(a, b.minus(Interval.of(by)));
    Interval v = reducedPower.apply(0);
    Interval fallingFactorial = b.times(b.minus(ONE));
    return new Partials(
        v,
        b.isZero() ? ZERO : b.times(reducedPower.apply(1)),
        v.times(ln),
        fallingFactorial.isZero() ? ZERO : fallingFactorial.times(reducedPower.apply(2)),
        reducedPower.apply(1).times(ONE.plus(b.times(ln))),
        v.times(ln.squared()),
        a.lo() > 0 || (isInteger && (b.lo() >= 0 || a.hi() < 0)));
  }

  /** Returns the enclosures for an operation whose second derivatives are zero. */
  public static Partials linear(Interval value, Interval da, Interval db, boolean smooth) {
    return new Partials(value, da, db, ZERO, ZERO, ZERO, smooth);
  }

  /** Returns the enclosures for a function of a alone. */
  public static Partials unary(Interval value, Interval slope, Interval curvature, boolean smooth) {
    return new Partials(value, slope, ZERO, curvature, ZERO, ZERO, smooth);
  }
}
