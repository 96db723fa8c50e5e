package io.optim.quasinewton;

import io.optim.core.Point;
import io.optim.core.internal.facade.Facade;
import io.optim.core.internal.facade.Internals;
import io.optim.quasinewton.internal.StepState;

/**
 * The step just taken, x+ = x + t d, as a {@link Direction} or a {@link Restart} sees it. The step
 * and its arrays are valid only during the call that receives them, and must not be changed. The
 * entries of s and y are zero for variables that bounds held, so that a direction learns about the
 * free variables alone.
 */
public final class Step extends Facade<StepState> {
  Step(StepState state) {
    super(state);
  }

  /** Returns the number of steps that the run has taken, including this one. */
  public long index() {
    return Internals.of(this).index();
  }

  /** Returns the step length t. */
  public double length() {
    return Internals.of(this).length();
  }

  /** Returns the search direction d. */
  public double[] direction() {
    return Internals.of(this).direction();
  }

  /** Returns the point x at which the step began, with its value and gradient. */
  public Point from() {
    return Internals.of(this).from();
  }

  /** Returns the point x+ at which the step ended, with its value and gradient. */
  public Point to() {
    return Internals.of(this).to();
  }

  /** Returns the change in the variables, s = x+ − x. */
  public double[] s() {
    return Internals.of(this).s();
  }

  /** Returns the change in the gradient, y = g+ − g. */
  public double[] y() {
    return Internals.of(this).y();
  }
}
