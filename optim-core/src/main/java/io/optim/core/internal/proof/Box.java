package io.optim.core.internal.proof;

import io.optim.core.Bounds;
import io.optim.core.internal.interval.Interval;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * An interval vector, which has one interval for each variable. The intervals are called its sides.
 * A box is immutable.
 */
public final class Box {

  /** This many significant decimal digits identify any double. */
  private static final int MAX_DIGITS = 17;

  private final Interval[] sides;

  private Box(Interval[] sides) {
    this.sides = sides;
  }

  /** Returns the box of n sides that the function gives by index. */
  public static Box of(int n, IntFunction<Interval> side) {
    Interval[] sides = new Interval[n];
    Arrays.setAll(sides, side);
    return new Box(sides);
  }

  /** Returns the box between the given bounds. */
  public static Box of(Bounds bounds) {
    return of(bounds.dimension(), i -> new Interval(bounds.lower(i), bounds.upper(i)));
  }

  /** Returns the box that contains only the point x. */
  public static Box at(double[] x) {
    return of(x.length, i -> Interval.of(x[i]));
  }

  /** Returns the number of sides. */
  public int dimension() {
    return sides.length;
  }

  /** Returns the interval of variable i. */
  public Interval side(int i) {
    return sides[i];
  }

  /** Returns the midpoint of a bounded box. */
  public double[] middle() {
    double[] middle = new double[sides.length];
    Arrays.setAll(middle, i -> sides[i].middle());
    return middle;
  }

  /** Returns a point of the box with few decimal digits, such as 1 and not 0.9999999999999999. */
  public double[] shortestDecimal() {
    return Arrays.stream(sides).mapToDouble(Box::shortestDecimal).toArray();
  }

  private static double shortestDecimal(Interval side) {
    if (side.contains(0) || !side.isBounded()) {
      return Math.max(side.lo(), Math.min(side.hi(), 0));
    }
    return IntStream.rangeClosed(1, MAX_DIGITS)
        .mapToDouble(
            digits -> new BigDecimal(side.middle()).round(new MathContext(digits)).doubleValue())
        .filter(side::contains)
        .findFirst()
        .orElse(side.middle());
  }

  /** Returns a copy with one side replaced. */
  public Box with(int index, Interval side) {
    Interval[] changed = sides.clone();
    changed[index] = side;
    return new Box(changed);
  }

  /** Returns the intersection with another box, which may be empty. */
  public Box intersect(Box other) {
    return of(dimension(), i -> side(i).intersect(other.side(i)));
  }

  /**
   * Returns the projection of the box onto the bounds. Unlike the intersection, it is not empty for
   * a box that lies just outside them.
   */
  public Box clampedTo(Bounds bounds) {
    return of(
        dimension(),
        i -> new Interval(bounds.clamp(i, side(i).lo()), bounds.clamp(i, side(i).hi())));
  }

  Box hull(Box other) {
    return of(dimension(), i -> side(i).hull(other.side(i)));
  }

  /** Returns a copy with each side extended at both ends by its margin. */
  public Box widened(IntToDoubleFunction margin) {
    return of(
        dimension(),
        i -> side(i).plus(new Interval(-margin.applyAsDouble(i), margin.applyAsDouble(i))));
  }

  /** Returns whether the box contains no point. */
  public boolean isEmpty() {
    return !every(i -> !side(i).isEmpty());
  }

  /** Returns whether every side is bounded. */
  public boolean isBounded() {
    return every(i -> side(i).isBounded());
  }

  /** Returns whether this box and the other have a point in common. */
  public boolean meets(Box other) {
    return every(i -> side(i).lo() <= other.side(i).hi() && other.side(i).lo() <= side(i).hi());
  }

  boolean contains(Box other) {
    return every(i -> side(i).lo() <= other.side(i).lo() && other.side(i).hi() <= side(i).hi());
  }

  boolean containsStrictly(Box other) {
    return every(i -> side(i).lo() < other.side(i).lo() && other.side(i).hi() < side(i).hi());
  }

  /** Returns whether some side is shorter than the given fraction of that side of the other box. */
  public boolean isShorterThan(double fraction, Box other) {
    return !every(i -> !(side(i).width() < fraction * other.side(i).width()));
  }

  /** Returns the box as bounds, with any negative zero replaced by zero. */
  public Bounds toBounds() {
    return Bounds.of(
        Arrays.stream(sides).mapToDouble(side -> side.lo() + 0.0).toArray(),
        Arrays.stream(sides).mapToDouble(side -> side.hi() + 0.0).toArray());
  }

  /** Returns whether the condition holds for the index of every side. */
  public boolean every(IntPredicate condition) {
    for (int i = 0; i < dimension(); i++) {
      if (!condition.test(i)) {
        return false;
      }
    }
    return true;
  }
}
