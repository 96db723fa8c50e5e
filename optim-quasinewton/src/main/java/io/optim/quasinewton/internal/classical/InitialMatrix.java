package io.optim.quasinewton.internal.classical;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.internal.Checks;
import io.optim.core.internal.linear.Cholesky;
import io.optim.core.internal.message.Numbers;
import io.optim.quasinewton.Direction;

/** A user's H0, known to be symmetric and positive definite. */
public final class InitialMatrix {
  private final double[][] entries;

  /** Checks and copies the matrix. */
  public InitialMatrix(double[][] matrix) {
    entries = Checks.symmetricCopy(literal("the initial matrix"), matrix);
    if (!new Cholesky(entries.length).factor(entries, 0)) {
      throw new IllegalArgumentException(
          "the initial matrix must be positive definite, but "
              + (entries.length <= 6 ? Numbers.format(entries, 6) : "this one")
              + " is not");
    }
  }

  /** The direction with this H0, unless it keeps no matrix. */
  public Direction givenTo(Direction direction) {
    if (direction instanceof TakesInitialMatrix metric) {
      return metric.from(this);
    }
    throw new IllegalArgumentException(
        "an initial matrix needs a variable-metric direction such as DFP or BFGS, but the direction"
            + " is "
            + direction);
  }

  /** The entries, to be read only, for a problem in n variables. */
  public double[][] forDimension(int n) {
    if (entries.length != n) {
      throw new IllegalArgumentException(
          "the initial matrix is "
              + entries.length
              + " by "
              + entries.length
              + ", but the problem has "
              + Numbers.count(n, "variable"));
    }
    return entries;
  }
}
