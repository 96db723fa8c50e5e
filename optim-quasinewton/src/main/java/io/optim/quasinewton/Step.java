package io.optim.quasinewton;

import io.optim.core.Point;
import org.jspecify.annotations.Nullable;

/**
 * The step just taken, x+ = x + t d, as a direction or a restart rule sees it. The arrays are lent
 * for the call: read them only. For a variable that bounds held, s and y are zero, so that a
 * direction learns about the free ones alone.
 */
public final class Step {
  private final double[] d;
  private Point from;
  private Point to;
  private double length;
  private long index;
  private boolean @Nullable [] held;
  private double[] s = {};
  private double[] y = {};
  private boolean differenced;

  Step(Point start, double[] d) {
    this.from = start;
    this.to = start;
    this.d = d;
  }

  void advance(Point previous, Point next, double t) {
    from = previous;
    to = next;
    length = t;
    index++;
    differenced = false;
  }

  void hold(boolean[] variables) {
    held = variables;
  }

  /** How many steps the run has taken, this one included: the k of x+. */
  public long index() {
    return index;
  }

  /** t. */
  public double length() {
    return length;
  }

  /** d. */
  public double[] direction() {
    return d;
  }

  /** x, with f and g there. */
  public Point from() {
    return from;
  }

  /** x+, with f+ and g+ there. */
  public Point to() {
    return to;
  }

  /** s = x+ − x. */
  public double[] s() {
    difference();
    return s;
  }

  /** y = g+ − g. */
  public double[] y() {
    difference();
    return y;
  }

  /** The vectors are made on first use: a limited-memory method never asks for them. */
  private void difference() {
    if (!differenced) {
      if (s.length == 0) {
        s = new double[d.length];
        y = new double[d.length];
      }
      for (int i = 0; i < d.length; i++) {
        boolean free = held == null || !held[i];
        s[i] = free ? to.x()[i] - from.x()[i] : 0;
        y[i] = free ? to.gradient()[i] - from.gradient()[i] : 0;
      }
      differenced = true;
    }
  }
}
