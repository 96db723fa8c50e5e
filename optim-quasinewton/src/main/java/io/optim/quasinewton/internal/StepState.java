package io.optim.quasinewton.internal;

import io.optim.core.Point;
import org.jspecify.annotations.Nullable;

/**
 * The last step of a run, x+ = x + t d. The descent writes it, and directions and restart rules
 * read it through the public {@code Step}. One instance is reused for every step of a run.
 */
public final class StepState {
  private final double[] d;
  private Point from;
  private Point to;
  private double length;
  private long index;
  private boolean @Nullable [] active;
  private double[] s = {};
  private double[] y = {};
  private boolean differenced;

  /** Creates the step of length zero at the starting point. */
  public StepState(Point start, int dimension) {
    from = start;
    to = start;
    d = new double[dimension];
  }

  /** Records the next step, which went from one point to another with the length t. */
  public void advance(Point previous, Point next, double t) {
    from = previous;
    to = next;
    length = t;
    index++;
    differenced = false;
  }

  /** Shares the flags of the variables that bounds hold, whose entries of s and y are zero. */
  public void setActive(boolean[] variables) {
    active = variables;
  }

  /** Returns the number of steps taken so far. */
  public long index() {
    return index;
  }

  /** Returns the step length t. */
  public double length() {
    return length;
  }

  /** Returns the array into which each search direction d is written. */
  public double[] direction() {
    return d;
  }

  /** Returns the point x. */
  public Point from() {
    return from;
  }

  /** Returns the point x+. */
  public Point to() {
    return to;
  }

  /** Returns s = x+ − x in the free variables. */
  public double[] s() {
    difference();
    return s;
  }

  /** Returns y = g+ − g in the free variables. */
  public double[] y() {
    difference();
    return y;
  }

  /** Computes s and y on first use, since L-BFGS without bounds never asks for them. */
  private void difference() {
    if (!differenced) {
      if (s.length == 0) {
        s = new double[d.length];
        y = new double[d.length];
      }
      for (int i = 0; i < d.length; i++) {
        boolean free = active == null || !active[i];
        s[i] = free ? to.x()[i] - from.x()[i] : 0;
        y[i] = free ? to.gradient()[i] - from.gradient()[i] : 0;
      }
      differenced = true;
    }
  }
}
