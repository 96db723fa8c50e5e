package io.optim.core.internal.interval;

import java.util.function.DoubleUnaryOperator;

/**
 * Elementary functions of intervals. Each holds the function's values on the part of its argument
 * where it is defined.
 */
public final class IntervalMath {
  /** [−1, 1]. */
  public static final Interval UNIT = new Interval(-1, 1);

  /** π. */
  public static final Interval PI = Interval.outward(Math.PI, Math.PI);

  /**
   * {@link Math} promises 1 ulp for most functions, 2 for atan2 and 2.5 for the hyperbolic ones.
   */
  private static final int ERROR_ULPS = 6;

  private static final Interval TURNS_PER_RADIAN = PI.times(2).reciprocal();

  private IntervalMath() {}

  /** Of a function that never falls, or never rises. */
  public static Interval monotone(DoubleUnaryOperator f, Interval x) {
    return x.isEmpty() ? x : paddedHull(f.applyAsDouble(x.lo()), f.applyAsDouble(x.hi()));
  }

  /** e^x. */
  public static Interval exp(Interval x) {
    return monotone(Math::exp, x).intersect(Interval.NOT_NEGATIVE);
  }

  /** ln x. */
  public static Interval ln(Interval x) {
    return x.hi() <= 0 ? Interval.EMPTY : monotone(Math::log, x.intersect(Interval.NOT_NEGATIVE));
  }

  /** √x. */
  public static Interval sqrt(Interval x) {
    return monotone(Math::sqrt, x.intersect(Interval.NOT_NEGATIVE))
        .intersect(Interval.NOT_NEGATIVE);
  }

  /** cosh x. */
  public static Interval cosh(Interval x) {
    return monotone(Math::cosh, x.abs());
  }

  /** sin x. */
  public static Interval sin(Interval x) {
    return sinusoid(Math::sin, x, 0.25);
  }

  /** cos x. */
  public static Interval cos(Interval x) {
    return sinusoid(Math::cos, x, 0);
  }

  /** tan x. */
  public static Interval tan(Interval x) {
    return cos(x).contains(0) ? Interval.ALL : monotone(Math::tan, x);
  }

  /** x^k for a whole k, which is defined for negative x too. */
  public static Interval power(Interval x, double k) {
    if (k == 0 || k == 1) {
      return k == 0 && !x.isEmpty() ? Interval.ONE : x;
    }
    if (k < 0) {
      return power(x, -k).reciprocal();
    }
    boolean even = k % 2 == 0;
    Interval power =
        k == 2
            ? x.squared()
            : k == 4
                ? x.squared().squared()
                : k == 3 && x.isBounded()
                    ? cube(x.lo()).hull(cube(x.hi()))
                    : x.isZero() ? x : monotone(v -> Math.pow(v, k), even ? x.abs() : x);
    return even || x.lo() >= 0
        ? power.intersect(Interval.NOT_NEGATIVE)
        : x.hi() <= 0 ? power.intersect(Interval.NOT_NEGATIVE.negate()) : power;
  }

  /** x^y for x ≥ 0. It is monotone in each, so the corners bound it. */
  public static Interval power(Interval x, Interval y) {
    Interval base = x.intersect(Interval.NOT_NEGATIVE);
    return y.isEmpty()
        ? y
        : monotone(v -> pow(v, y.lo()), base)
            .hull(monotone(v -> pow(v, y.hi()), base))
            .intersect(Interval.NOT_NEGATIVE);
  }

  /** Away from its cut along the negative axis, the angle is extreme at a corner. */
  public static Interval atan2(Interval y, Interval x) {
    if (y.contains(0) && x.lo() <= 0) {
      return PI.hull(PI.negate());
    }
    return monotone(v -> Math.atan2(y.lo(), v), x).hull(monotone(v -> Math.atan2(y.hi(), v), x));
  }

  /** ln(1 + x). */
  public static Interval log1p(Interval x) {
    return x.hi() <= -1 ? Interval.EMPTY : monotone(Math::log1p, x.from(-1));
  }

  private static Interval cube(double x) {
    return Interval.of(x).times(x).times(x);
  }

  private static double pow(double x, double y) {
    return x == 1 ? 1 : Math.pow(Math.abs(x), y);
  }

  /**
   * A function of period 2π with its crest at the given fraction of a turn, and its trough half a
   * turn on.
   */
  private static Interval sinusoid(DoubleUnaryOperator f, Interval x, double peak) {
    if (x.isEmpty() || !x.isBounded()) {
      return x.isEmpty() ? x : UNIT;
    }
    Interval turns = x.times(TURNS_PER_RADIAN).minus(Interval.of(peak));
    Interval ends = monotone(f, x);
    return new Interval(
            containsInteger(turns.minus(Interval.of(0.5))) ? -1 : ends.lo(),
            containsInteger(turns) ? 1 : ends.hi())
        .intersect(UNIT);
  }

  private static boolean containsInteger(Interval x) {
    return Math.ceil(x.lo()) <= x.hi();
  }

  private static Interval paddedHull(double a, double b) {
    Interval result = new Interval(Math.min(a, b), Math.max(a, b));
    for (int i = 0; i < ERROR_ULPS; i++) {
      result = Interval.outward(result.lo(), result.hi());
    }
    return result;
  }
}
