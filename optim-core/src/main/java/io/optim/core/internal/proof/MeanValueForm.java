package io.optim.core.internal.proof;

import io.optim.core.internal.interval.Interval;
import java.util.function.IntFunction;

/**
 * The mean value form of a function u on a box: u(x) ∈ u(m) + Σ s_i (x_i − m_i), where m is a point
 * of the box and the intervals s_i enclose the slopes of u on it. Its overestimate shrinks as the
 * square of the box's width.
 */
public final class MeanValueForm {
  private final double[] m;
  private final Interval atMiddle;
  private final IntFunction<Interval> slope;

  /** Creates the form from the point m, an enclosure of u(m), and the slopes by variable. */
  public MeanValueForm(double[] m, Interval atMiddle, IntFunction<Interval> slope) {
    this.m = m;
    this.atMiddle = atMiddle;
    this.slope = slope;
  }

  private Interval term(Box box, int i) {
    return slope.apply(i).times(box.side(i).minus(Interval.of(m[i])));
  }

  /** Encloses u over a part of the original box. */
  public Interval range(Box box) {
    Interval sum = atMiddle;
    for (int i = 0; i < m.length; i++) {
      sum = sum.plus(term(box, i));
    }
    return sum;
  }

  /**
   * Contracts a part of the original box to where u may lie in the target, by solving the form for
   * each variable in turn. The result may be empty.
   */
  public Box contract(Box box, Interval target) {
    Interval[] suffixSums = new Interval[m.length + 1];
    suffixSums[m.length] = Interval.ZERO;
    for (int i = m.length - 1; i >= 0; i--) {
      suffixSums[i] = suffixSums[i + 1].plus(term(box, i));
    }
    Interval residual = target.minus(atMiddle);
    if (residual.intersect(suffixSums[0]).isEmpty()) {
      return box.with(0, Interval.EMPTY);
    }
    Box remainder = box;
    for (int i = 0; i < m.length; i++) {
      Interval s = slope.apply(i);
      if (!s.contains(0)) {
        Interval allowed =
            residual.minus(suffixSums[i + 1]).times(s.reciprocal()).plus(Interval.of(m[i]));
        remainder = remainder.with(i, remainder.side(i).intersect(allowed));
      }
      residual = residual.minus(term(remainder, i));
    }
    return remainder;
  }
}
