package io.optim.core.internal.interval;

import java.math.BigDecimal;

/**
 * A set of reals [lo, hi], rounded outwards so that it holds the true result of every operation. If
 * lo &gt; hi it is empty: the operation is defined nowhere on its operands.
 */
public record Interval(double lo, double hi) {
  /** [0, 0]. */
  public static final Interval ZERO = of(0);

  /** [1, 1]. */
  public static final Interval ONE = of(1);

  /** Every real. */
  public static final Interval ALL =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** No real. */
  public static final Interval EMPTY =
      new Interval(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  /** [0, ∞). */
  public static final Interval NOT_NEGATIVE = new Interval(0, Double.POSITIVE_INFINITY);

  /** No other decimal of so few digits has the same double. */
  private static final int EXACT_DIGITS = 15;

  private static final int SIGNIFICAND_BITS = 53;

  /** [x, x]. */
  public static Interval of(double x) {
    return new Interval(x, x);
  }

  /** A literal of a formula. One such as 0.1 or π is not a double, and lies just beside one. */
  public static Interval literal(double number) {
    return Double.isFinite(number) && new BigDecimal(number).precision() <= EXACT_DIGITS
        ? of(number)
        : outward(number, number);
  }

  /**
   * Around two results of an operation that is correct to half an ulp. NaN means nothing is known.
   */
  public static Interval outward(double lo, double hi) {
    return new Interval(
        Double.isNaN(lo) ? Double.NEGATIVE_INFINITY : Math.nextDown(lo),
        Double.isNaN(hi) ? Double.POSITIVE_INFINITY : Math.nextUp(hi));
  }

  /** Whether it holds nothing. */
  public boolean isEmpty() {
    return lo > hi;
  }

  /** Whether it holds 0 alone. */
  public boolean isZero() {
    return lo == 0 && hi == 0;
  }

  /** Whether both ends are finite. */
  public boolean isBounded() {
    return Double.isFinite(lo) && Double.isFinite(hi);
  }

  /** Whether it holds x. */
  public boolean contains(double x) {
    return lo <= x && x <= hi;
  }

  /** hi − lo. */
  public double width() {
    return hi - lo;
  }

  /** A point half way. */
  public double middle() {
    return Math.max(lo, Math.min(hi, lo / 2 + hi / 2));
  }

  /** The largest |x|. */
  public double magnitude() {
    return Math.max(Math.abs(lo), Math.abs(hi));
  }

  /** What both hold. */
  public Interval intersect(Interval other) {
    Interval common = new Interval(Math.max(lo, other.lo), Math.min(hi, other.hi));
    return common.isEmpty() ? EMPTY : common;
  }

  /** The part that is at least {@code least}. */
  public Interval from(double lower) {
    return intersect(new Interval(lower, Double.POSITIVE_INFINITY));
  }

  /** The least interval that holds both. */
  public Interval hull(Interval other) {
    return new Interval(Math.min(lo, other.lo), Math.max(hi, other.hi));
  }

  /** −x. */
  public Interval negate() {
    return new Interval(-hi, -lo);
  }

  /** |x|. */
  public Interval abs() {
    return isEmpty() ? EMPTY : new Interval(Math.max(0, Math.max(lo, -hi)), magnitude());
  }

  /** x + y. */
  public Interval plus(Interval other) {
    if (isEmpty() || other.isEmpty()) {
      return EMPTY;
    }
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    return new Interval(sumRoundedDown(lo, other.lo), -sumRoundedDown(-hi, -other.hi));
  }

  /** x − y. */
  public Interval minus(Interval other) {
    return plus(other.negate());
  }

  /** The product. */
  public Interval times(double c) {
    return times(of(c));
  }

  /** The product. */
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

  /** It is, if the factors' digits together fit a double. */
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

  /** 1/x for every x but 0. */
  public Interval reciprocal() {
    if (isEmpty() || isZero()) {
      return EMPTY;
    }
    if (hi <= 0) {
      return negate().reciprocal().negate();
    }
    return lo < 0 ? ALL : outward(1 / hi, 1 / Math.abs(lo)).intersect(NOT_NEGATIVE);
  }

  /** x², which is tighter than x x. */
  public Interval squared() {
    return abs().times(abs());
  }

  /**
   * The rounding error of a sum is itself a double (Knuth's two-sum), so an exact sum stays exact.
   */
  private static double sumRoundedDown(double a, double b) {
    double sum = a + b;
    double virtualB = sum - a;
    return (a - (sum - virtualB)) + (b - virtualB) >= 0
        ? sum
        : Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : Math.nextDown(sum);
  }

  /** An infinite end stands for large reals, and zero times those is zero. */
  private static double product(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }
}
