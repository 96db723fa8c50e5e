package io.optim.core.internal.interval;

import java.math.BigDecimal;

/**
 * A closed interval [lo, hi] of real numbers. Every operation rounds outwards, so its result
 * encloses the exact result for all members of the operands. An interval with lo &gt; hi is empty,
 * which means that an operation is defined nowhere on its operands.
 */
public record Interval(double lo, double hi) {
  /** The interval that contains only 0. */
  public static final Interval ZERO = of(0);

  /** The interval that contains only 1. */
  public static final Interval ONE = of(1);

  /** The whole real line. */
  public static final Interval ALL =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** The empty set. */
  public static final Interval EMPTY =
      new Interval(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  /** The interval [0, ∞). */
  public static final Interval NOT_NEGATIVE = new Interval(0, Double.POSITIVE_INFINITY);

  /**
   * Distinct decimals of up to this many digits round to distinct doubles. So a double whose exact
   * decimal form is this short is the very number that it prints as.
   */
  private static final int EXACT_DIGITS = 15;

  private static final int SIGNIFICAND_BITS = 53;

  /** Returns the interval that contains only x. */
  public static Interval of(double x) {
    return new Interval(x, x);
  }

  /**
   * Encloses a double and the decimal that it prints as. A constant such as 0.1 or π is not a
   * double, so it gets the interval between the neighbours of its rounded value.
   */
  public static Interval literal(double number) {
    return Double.isFinite(number) && new BigDecimal(number).precision() <= EXACT_DIGITS
        ? of(number)
        : outward(number, number);
  }

  /**
   * Encloses two end points that were computed to within half an ulp, by moving each outwards to
   * the next double. An end that is NaN is unknown, and becomes infinite.
   */
  public static Interval outward(double lo, double hi) {
    return new Interval(
        Double.isNaN(lo) ? Double.NEGATIVE_INFINITY : Math.nextDown(lo),
        Double.isNaN(hi) ? Double.POSITIVE_INFINITY : Math.nextUp(hi));
  }

  /** Returns whether the interval contains no number. */
  public boolean isEmpty() {
    return lo > hi;
  }

  /** Returns whether the interval contains only 0. */
  public boolean isZero() {
    return lo == 0 && hi == 0;
  }

  /** Returns whether both ends are finite. */
  public boolean isBounded() {
    return Double.isFinite(lo) && Double.isFinite(hi);
  }

  /** Returns whether x lies in the interval. */
  public boolean contains(double x) {
    return lo <= x && x <= hi;
  }

  /** Returns hi − lo, without outward rounding. */
  public double width() {
    return hi - lo;
  }

  /** Returns the midpoint of a bounded interval, computed so that it cannot overflow. */
  public double middle() {
    return Math.max(lo, Math.min(hi, lo / 2 + hi / 2));
  }

  /** Returns the largest absolute value in the interval. */
  public double magnitude() {
    return Math.max(Math.abs(lo), Math.abs(hi));
  }

  /** Returns the intersection with another interval. */
  public Interval intersect(Interval other) {
    Interval common = new Interval(Math.max(lo, other.lo), Math.min(hi, other.hi));
    return common.isEmpty() ? EMPTY : common;
  }

  /** Returns the part of the interval that is at least {@code lower}. */
  public Interval from(double lower) {
    return intersect(new Interval(lower, Double.POSITIVE_INFINITY));
  }

  /** Returns the smallest interval that contains both this one and the other. */
  public Interval hull(Interval other) {
    return new Interval(Math.min(lo, other.lo), Math.max(hi, other.hi));
  }

  /** Returns the range of −x. */
  public Interval negate() {
    return new Interval(-hi, -lo);
  }

  /** Returns the range of |x|. */
  public Interval abs() {
    return isEmpty() ? EMPTY : new Interval(Math.max(0, Math.max(lo, -hi)), magnitude());
  }

  /** Encloses the sum with another interval. */
  public Interval plus(Interval other) {
    if (isEmpty() || other.isEmpty()) {
      return EMPTY;
    }
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    return new Interval(sumRoundedDown(lo, other.lo), -sumRoundedDown(-hi, -other.hi));
  }

  /** Encloses the result of subtracting another interval. */
  public Interval minus(Interval other) {
    return plus(other.negate());
  }

  /** Encloses the product with a number. */
  public Interval times(double c) {
    return times(of(c));
  }

  /** Encloses the product with another interval. */
  public Interval times(Interval other) {
    if (isEmpty() || other.isEmpty()) {
      return EMPTY;
    }
    if (isZero() || other.isZero()) {
      return ZERO;
    }
    double a = product(lo, other.lo);
    double b = product(lo, other.hi);
    double c = product(hi, other.lo);
    double d = product(hi, other.hi);
    double low = Math.min(Math.min(a, b), Math.min(c, d));
    double high = Math.max(Math.max(a, b), Math.max(c, d));
    if (lo == hi && other.lo == other.hi && isExactProduct(lo, other.lo)) {
      return of(a);
    }
    // Rounding must not take a product across zero when its sign is known.
    boolean positive = (lo >= 0 && other.lo >= 0) || (hi <= 0 && other.hi <= 0);
    boolean negative = (lo >= 0 && other.hi <= 0) || (hi <= 0 && other.lo >= 0);
    return new Interval(
        positive && low <= 0 ? 0 : Math.nextDown(low),
        negative && high >= 0 ? 0 : Math.nextUp(high));
  }

  /**
   * Returns whether a·b is certainly exact, because the significant bits of both factors fit in one
   * double and the product neither underflows nor overflows.
   */
  private static boolean isExactProduct(double a, double b) {
    double size = Math.abs(a * b);
    return (significantBits(a) + significantBits(b) <= SIGNIFICAND_BITS
            || significantBits(a) == 1
            || significantBits(b) == 1)
        && size > Double.MIN_NORMAL
        && size < Double.MAX_VALUE;
  }

  private static int significantBits(double x) {
    return SIGNIFICAND_BITS
        - Long.numberOfTrailingZeros(Double.doubleToRawLongBits(x) | 1L << (SIGNIFICAND_BITS - 1));
  }

  /** Encloses 1/x for every x in the interval other than 0. */
  public Interval reciprocal() {
    if (isEmpty() || isZero()) {
      return EMPTY;
    }
    if (hi <= 0) {
      return negate().reciprocal().negate();
    }
    return lo < 0 ? ALL : outward(1 / hi, 1 / Math.abs(lo)).intersect(NOT_NEGATIVE);
  }

  /** Encloses x². This is tighter than the product of the interval with itself if it contains 0. */
  public Interval squared() {
    return abs().times(abs());
  }

  /**
   * Returns a + b rounded towards −∞. Knuth's two-sum gives the rounding error exactly, so an exact
   * sum is not widened.
   */
  private static double sumRoundedDown(double a, double b) {
    double sum = a + b;
    double virtualB = sum - a;
    return (a - (sum - virtualB)) + (b - virtualB) >= 0
        ? sum
        : Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : Math.nextDown(sum);
  }

  /**
   * Multiplies two end points. An infinite end stands for large real numbers, so zero times it is
   * zero.
   */
  private static double product(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }
}
