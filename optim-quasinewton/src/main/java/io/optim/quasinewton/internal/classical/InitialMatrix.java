package io.optim.quasinewton.internal.classical;

import io.optim.core.internal.Checks;
import io.optim.core.internal.linear.Cholesky;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.message.Numbers;
import io.optim.quasinewton.Direction;

/**
 * The user's initial estimate H0 of the inverse Hessian, checked to be symmetric and positive
 * definite.
 */
public final class InitialMatrix {
  /** A refusal prints a matrix with at most this many rows, so that the message stays readable. */
  private static final int MAX_PRINTED_SIZE = 6;

  private static final int PRINTED_DIGITS = 6;

  private final double[][] entries;

  /** Checks and copies the matrix. */
  public InitialMatrix(double[][] matrix) {
    entries = Checks.symmetricCopy(DirectionMessages.INITIAL_MATRIX, matrix);
    if (!new Cholesky(entries.length).factor(entries, 0)) {
      throw new InvalidInputException(
          entries.length <= MAX_PRINTED_SIZE
              ? DirectionMessages.MATRIX_NOT_DEFINITE.with(Numbers.format(entries, PRINTED_DIGITS))
              : DirectionMessages.LARGE_MATRIX_NOT_DEFINITE);
    }
  }

  /**
   * Returns the direction with this matrix as its H0, and refuses a direction that keeps no matrix.
   */
  public Direction givenTo(Direction direction) {
    if (direction instanceof TakesInitialMatrix metric) {
      return metric.from(this);
    }
    throw new InvalidInputException(DirectionMessages.MATRIX_NOT_USED.with(direction));
  }

  /**
   * Returns the entries, which must not be changed. Refuses a problem that does not have the
   * matrix's dimension.
   */
  public double[][] forDimension(int n) {
    if (entries.length != n) {
      throw new InvalidInputException(
          DirectionMessages.MATRIX_OF_WRONG_SIZE.with(entries.length, n));
    }
    return entries;
  }
}
