package io.optim.quasinewton;

import io.optim.core.internal.Checks;
import io.optim.core.internal.Numbers;
import io.optim.core.internal.linear.Cholesky;
import java.util.Optional;

/** A user's H0, known to be symmetric and positive definite. */
final class InitialMatrix {
  private final double[][] entries;

  InitialMatrix(double[][] matrix) {
    entries = Checks.symmetricCopy("the initial matrix", matrix);
    if (!new Cholesky(entries.length).factor(entries, 0)) {
      throw new IllegalArgumentException(
          "the initial matrix must be positive definite, but "
              + (entries.length <= 6 ? Numbers.format(entries, 6) : "this one")
              + " is not");
    }
  }

  Direction givenTo(Direction direction) {
    if (direction instanceof VariableMetric metric) {
      return new VariableMetric(metric.formula(), Optional.of(this));
    }
    if (direction instanceof StandardDirection) {
      return new StandardDirection(Optional.of(this));
    }
    throw new IllegalArgumentException(
        "an initial matrix needs a variable-metric direction such as DFP or BFGS, but the direction"
            + " is "
            + direction);
  }

  /** The entries, to be read only, for a problem in n variables. */
  double[][] forDimension(int n) {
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
