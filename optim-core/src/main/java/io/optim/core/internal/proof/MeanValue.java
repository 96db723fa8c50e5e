package io.optim.core.internal.proof;

import io.optim.core.internal.interval.Interval;
import java.util.function.IntFunction;

/**
 * u(x) ∈ u(m) + Σ s_i (x_i − m_i) for every x of a box, if s holds u's slopes there. Its excess
 * falls as the square of the box's width.
 */
public final class MeanValue {
  private final double[] m;
  private final Interval atMiddle;
  private final IntFunction<Interval> slope;

  /** Expands u about m. */
  public MeanValue(double[] m, Interval atMiddle, IntFunction<Interval> slope) {
    this.m = m;
    this.atMiddle = atMiddle;
    this.slope = slope;
  }

  private Interval term(Box box, int i) {
    return slope.apply(i).times(box.side(i).minus(Interval.of(m[i])));
  }

  /** u over a part of the box. */
  public Interval range(Box box) {
    Interval sum = atMiddle;
    for (int i = 0; i < m.length; i++) {
      sum = sum.plus(term(box, i));
    }
    return sum;
  }

  /** What is left of a part of the box, where u may lie in the target. It may be empty. */
  public Box narrow(Box box, Interval target) {
    Interval[] after = new Interval[m.length + 1];
    after[m.length] = Interval.ZERO;
    for (int i = m.length - 1; i >= 0; i--) {
      after[i] = after[i + 1].plus(term(box, i));
    }
    Interval room = target.minus(atMiddle);
    if (room.intersect(after[0]).isEmpty()) {
      return box.with(0, Interval.EMPTY);
    }
    Box left = box;
    for (int i = 0; i < m.length; i++) {
      Interval s = slope.apply(i);
      if (!s.contains(0)) {
        Interval allowed = room.minus(after[i + 1]).times(s.reciprocal()).plus(Interval.of(m[i]));
        left = left.with(i, left.side(i).intersect(allowed));
      }
      room = room.minus(term(left, i));
    }
    return left;
  }
}
