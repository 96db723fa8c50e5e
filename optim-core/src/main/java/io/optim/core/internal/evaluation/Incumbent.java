package io.optim.core.internal.evaluation;

import io.optim.core.internal.constraint.ConstraintState;
import io.optim.core.internal.problem.L1Term;
import org.jspecify.annotations.Nullable;

/**
 * The best point that a run has evaluated, ranked by feasibility and then by value, any L1 term
 * included. Until a value is finite, it is the first point. A stage also offers its points to the
 * enclosing run.
 *
 * <p>The incumbent borrows a method's array for as long as that stays unchanged, which in a descent
 * saves copying every iterate.
 */
public final class Incumbent {
  private final @Nullable Incumbent parent;
  private final @Nullable L1Term l1;
  private double[] x;
  private double value = Double.NaN;
  private ConstraintState state;
  private boolean evaluated;

  /** The first finite value since feasibility last improved, from which a decrease is measured. */
  private double referenceValue = Double.NaN;

  private double @Nullable [] ownCopy;

  Incumbent(
      double[] start, ConstraintState unknown, @Nullable L1Term l1, @Nullable Incumbent parent) {
    this.l1 = l1;
    x = start;
    state = unknown;
    this.parent = parent;
  }

  /** Returns the coordinates, which may change with the next call. */
  public double[] x() {
    return x;
  }

  /** Returns the value in the sign of a minimisation, or NaN before the first call. */
  public double value() {
    return value;
  }

  /** Returns the state of the constraints. */
  public ConstraintState constraintState() {
    return state;
  }

  /** Returns whether the value has decreased by more than the magnitude that it began with. */
  boolean hasLargeDecrease() {
    return value < referenceValue - Math.abs(referenceValue);
  }

  /**
   * Takes a point if it is better, and returns whether it was. If the array is {@code borrowed}, it
   * must stay unchanged until {@link #release} is told.
   */
  boolean offer(
      double[] point, double functionValue, ConstraintState pointState, boolean borrowed) {
    if (parent != null) {
      parent.offer(point, functionValue, pointState, false);
    }
    double pointValue = l1 == null ? functionValue : functionValue + l1.value(point);
    int rank = pointState.compareFeasibility(state);
    boolean better =
        Double.isFinite(pointValue)
            && (rank < 0 || (rank == 0 && pointValue < value) || !Double.isFinite(value));
    if (better && (rank < 0 || !Double.isFinite(value))) {
      referenceValue = pointValue;
    }
    if (better || !evaluated) {
      evaluated = true;
      value = pointValue;
      state = pointState;
      x = point;
      if (!borrowed) {
        release(point);
      }
    }
    return better;
  }

  /** Copies an array that is about to change, if it is the borrowed one. */
  void release(double[] array) {
    if (x == array) {
      if (ownCopy == null) {
        ownCopy = new double[array.length];
      }
      System.arraycopy(array, 0, ownCopy, 0, array.length);
      x = ownCopy;
    }
  }
}
