package io.optim.constrained.internal;

import io.optim.core.Evaluator;
import io.optim.core.internal.Checks;
import io.optim.core.internal.constraint.ConstraintSet;
import io.optim.core.internal.facade.Internals;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Localizable;
import java.util.stream.IntStream;

/**
 * The memory of the dense matrices that a method holds at one time for m constraints in n
 * variables. Arrays of m or n numbers are not counted.
 */
public enum JacobianMemory {
  /**
   * A penalty or multiplier method holds the Jacobians of the start, of two iterates and of a
   * projected point, and a scaled copy. A minimum-norm step adds a square matrix and its factor.
   */
  SEQUENTIAL(5, 2),

  /**
   * SQP holds the Jacobians of four points, three changes of the Jacobian and two copies for its
   * subproblem. Its restoration holds most of those again, with two rows for each constraint.
   */
  SQP(20, 0);

  private final int jacobians;
  private final int squares;

  JacobianMemory(int jacobians, int squares) {
    this.jacobians = jacobians;
    this.squares = squares;
  }

  /** Returns whether the heap can hold the matrices. */
  public boolean fits(Evaluator f) {
    return Checks.fitsHeap(bytes(f));
  }

  /** Refuses a problem whose matrices the heap cannot hold. */
  public void require(Localizable method, Evaluator f) {
    if (!fits(f)) {
      throw new InvalidInputException(
          ConstrainedMessages.HEAP_TOO_SMALL.with(
              method,
              Math.round(bytes(f) / 1e6),
              f.constraintLimits().orElseThrow().dimension(),
              f.dimension(),
              Checks.heapMegabytes(),
              f.hasGradient() && f.hasJacobian()
                  ? ConstrainedMessages.USE_FEWER_CONSTRAINTS
                  : ConstrainedMessages.GIVE_GRADIENTS));
    }
  }

  private double bytes(Evaluator f) {
    ConstraintSet constraints = Internals.of(f).context().problem().constraints();
    if (constraints == null) {
      return 0;
    }
    int m = constraints.size();
    int n = f.dimension();
    int order = Math.min(m, n);
    return constraints.bytes(n)
        + Checks.arrayBytes((double) jacobians * m, n)
        + Checks.arrayBytes((double) squares * order, order)
        + differenceBytes(f, constraints);
  }

  /**
   * Central differences hold 2n points with the values of all constraints, and 3n arrays of the
   * functions that give no gradient.
   */
  private static double differenceBytes(Evaluator f, ConstraintSet constraints) {
    int n = f.dimension();
    long differenced =
        IntStream.range(0, constraints.size()).filter(i -> !constraints.hasGradient(i)).count()
            + (f.hasGradient() ? 0 : 1);
    return differenced == 0
        ? 0
        : Checks.arrayBytes(2.0 * n, n)
            + Checks.arrayBytes(2.0 * n, constraints.size())
            + Checks.arrayBytes(3.0 * n, (double) differenced);
  }
}
