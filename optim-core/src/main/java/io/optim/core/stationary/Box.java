package io.optim.core.stationary;

import io.optim.core.Bounds;
import io.optim.core.internal.interval.Interval;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** An interval for each variable. */
record Box(List<Interval> sides) {
  static Box of(int n, IntFunction<Interval> side) {
    return new Box(IntStream.range(0, n).mapToObj(side).toList());
  }

  static Box at(double[] x) {
    return of(x.length, i -> Interval.of(x[i]));
  }

  int dimension() {
    return sides.size();
  }

  Interval side(int i) {
    return sides.get(i);
  }

  double[] middle() {
    return sides.stream().mapToDouble(Interval::middle).toArray();
  }

  Box with(int index, Interval side) {
    return of(dimension(), i -> i == index ? side : side(i));
  }

  Box intersect(Box other) {
    return of(dimension(), i -> side(i).intersect(other.side(i)));
  }

  Box hull(Box other) {
    return of(dimension(), i -> side(i).hull(other.side(i)));
  }

  boolean meets(Box other) {
    return every(i -> side(i).lo() <= other.side(i).hi() && other.side(i).lo() <= side(i).hi());
  }

  boolean contains(Box other) {
    return every(i -> side(i).lo() <= other.side(i).lo() && other.side(i).hi() <= side(i).hi());
  }

  boolean containsStrictly(Box other) {
    return every(i -> side(i).lo() < other.side(i).lo() && other.side(i).hi() < side(i).hi());
  }

  Bounds toBounds() {
    return Bounds.of(
        sides.stream().mapToDouble(Interval::lo).toArray(),
        sides.stream().mapToDouble(Interval::hi).toArray());
  }

  private boolean every(IntPredicate condition) {
    for (int i = 0; i < dimension(); i++) {
      if (!condition.test(i)) {
        return false;
      }
    }
    return true;
  }
}
