package io.optim.core.internal.interval;

import java.util.function.DoubleUnaryOperator;

/**
 * The elementary functions of intervals. Each result encloses the function's values on the part of
 * its argument where the function is defined.
 */
public final class IntervalMath {
  /** The interval [−1, 1]. */
  public static final Interval UNIT = new Interval(-1, 1);

  /** An enclosure of π. */
  public static final Interval PI = Interval.outward(Math.PI, Math.PI);

  /**
   * The results of {@link Math} are widened by this many ulps. That is over twice the error that it
   * allows itself: 1 ulp for most functions, 2 for atan2, and 2.5 for the hyperbolic functions.
   */
  private static final int ERROR_ULPS = 6;

  private static final Interval TURNS_PER_RADIAN = PI.times(2).reciprocal();

  private IntervalMath() {}

  /** Encloses a function that is monotone on x, by its values at the two ends. */
  public static Interval monotone(DoubleUnaryOperator f, Interval x) {
    return x.isEmpty() ? x : paddedHull(f.applyAsDouble(x.lo()), f.applyAsDouble(x.hi()));
  }

  /** Encloses e^x. */
  public static Interval exp(Interval x) {
    return monotone(Math::exp, x).intersect(Interval.NOT_NEGATIVE);
  }

  /** Encloses ln x. */
  public static Interval ln(Interval x) {
    return x.hi() <= 0 ? Interval.EMPTY : monotone(Math::log, x.intersect(Interval.NOT_NEGATIVE));
  }

  /** Encloses √x. */
  public static Interval sqrt(Interval x) {
    return monotone(Math::sqrt, x.intersect(Interval.NOT_NEGATIVE))
        .intersect(Interval.NOT_NEGATIVE);
  }

  /** Encloses cosh x. */
  public static Interval cosh(Interval x) {
    return monotone(Math::cosh, x.abs());
  }

  /** Encloses sin x. */
  public static Interval sin(Interval x) {
    return sinusoid(Math::sin, x, 0.25);
  }

  /** Encloses cos x. */
  public static Interval cos(Interval x) {
    return sinusoid(Math::cos, x, 0);
  }

  /** Encloses tan x. The result is the whole line if x may contain a pole. */
  public static Interval tan(Interval x) {
    return cos(x).contains(0) ? Interval.ALL : monotone(Math::tan, x);
  }

  /** Encloses x^k for an integer k. This power is defined for negative x too. */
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

  /** Encloses x^y for x ≥ 0. The power is monotone in each argument, so the corners bound it. */
  public static Interval power(Interval x, Interval y) {
    Interval base = x.intersect(Interval.NOT_NEGATIVE);
    return y.isEmpty()
        ? y
        : monotone(v -> pow(v, y.lo()), base)
            .hull(monotone(v -> pow(v, y.hi()), base))
            .intersect(Interval.NOT_NEGATIVE);
  }

  /**
   * Encloses atan2(y, x). Away from the branch cut along the negative x axis, the angle takes its
   * extreme values at corners.
   */
  public static Interval atan2(Interval y, Interval x) {
    if (y.contains(0) && x.lo() <= 0) {
      return PI.hull(PI.negate());
    }
    return monotone(v -> Math.atan2(y.lo(), v), x).hull(monotone(v -> Math.atan2(y.hi(), v), x));
  }

  /** Encloses ln(1 + x). */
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
   * Encloses sin or cos. The function has its maximum at the fraction {@code peak} of a period, and
   * its minimum half a period later. It is monotone in between.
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
