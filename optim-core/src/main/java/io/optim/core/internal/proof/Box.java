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

/** An interval for each variable. Immutable. */
public final class Box {

  /** This many significant decimal digits identify any double. */
  private static final int MAX_DIGITS = 17;

  private final Interval[] sides;

  private Box(Interval[] sides) {
    this.sides = sides;
  }

  /** Of n sides. */
  public static Box of(int n, IntFunction<Interval> side) {
    Interval[] sides = new Interval[n];
    Arrays.setAll(sides, side);
    return new Box(sides);
  }

  /** The same as bounds. */
  public static Box of(Bounds bounds) {
    return of(bounds.dimension(), i -> new Interval(bounds.lower(i), bounds.upper(i)));
  }

  /** A point. */
  public static Box at(double[] x) {
    return of(x.length, i -> Interval.of(x[i]));
  }

  /** The number of sides. */
  public int dimension() {
    return sides.length;
  }

  /** Side i. */
  public Interval side(int i) {
    return sides[i];
  }

  /** Its centre, if it is bounded. */
  public double[] middle() {
    double[] middle = new double[sides.length];
    Arrays.setAll(middle, i -> sides[i].middle());
    return middle;
  }

  /** Its point with the fewest digits: 1, not 0.9999999999999999. */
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

  /** With another side i. */
  public Box with(int index, Interval side) {
    Interval[] changed = sides.clone();
    changed[index] = side;
    return new Box(changed);
  }

  /** What both hold. */
  public Box intersect(Box other) {
    return of(dimension(), i -> side(i).intersect(other.side(i)));
  }

  /** Its nearest part within bounds, which it may lie just outside of. */
  public Box clampedTo(Bounds bounds) {
    return of(
        dimension(),
        i -> new Interval(bounds.clamp(i, side(i).lo()), bounds.clamp(i, side(i).hi())));
  }

  Box hull(Box other) {
    return of(dimension(), i -> side(i).hull(other.side(i)));
  }

  /** With each side longer at both ends. */
  public Box widened(IntToDoubleFunction margin) {
    return of(
        dimension(),
        i -> side(i).plus(new Interval(-margin.applyAsDouble(i), margin.applyAsDouble(i))));
  }

  /** Returns whether the box contains no point. */
  public boolean isEmpty() {
    return !every(i -> !side(i).isEmpty());
  }

  /** Whether every end is finite. */
  public boolean isBounded() {
    return every(i -> side(i).isBounded());
  }

  /** Whether they share a point. */
  public boolean meets(Box other) {
    return every(i -> side(i).lo() <= other.side(i).hi() && other.side(i).lo() <= side(i).hi());
  }

  boolean contains(Box other) {
    return every(i -> side(i).lo() <= other.side(i).lo() && other.side(i).hi() <= side(i).hi());
  }

  boolean containsStrictly(Box other) {
    return every(i -> side(i).lo() < other.side(i).lo() && other.side(i).hi() < side(i).hi());
  }

  /** Whether some side is shorter than this part of the other's. */
  public boolean isShorterThan(double fraction, Box other) {
    return !every(i -> !(side(i).width() < fraction * other.side(i).width()));
  }

  /** The same as bounds. */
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
