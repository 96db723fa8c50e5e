package io.optim.core;

import org.jspecify.annotations.Nullable;

/**
 * The best finite point seen, by its constraints and then its value; or failing that, the first. It
 * borrows a method's array for as long as it can, which in a descent saves copying every iterate.
 */
final class BestPoint {
  private double[] x;
  private double value = Double.NaN;
  private ConstraintState compliance = ConstraintState.FREE;
  private double firstFinite = Double.NaN;
  private double @Nullable [] ownCopy;

  BestPoint(double[] start) {
    x = start;
  }

  double[] x() {
    return x;
  }

  double value() {
    return value;
  }

  ConstraintState compliance() {
    return compliance;
  }

  /** Whether the value has fallen by more than the size of the first. */
  boolean hasPlunged() {
    return value < firstFinite - Math.abs(firstFinite);
  }

  boolean offer(
      double[] candidate,
      double candidateValue,
      ConstraintState standing,
      boolean lent,
      boolean first) {
    int rank = standing.rankAgainst(compliance);
    boolean better =
        Double.isFinite(candidateValue)
            && (rank < 0 || (rank == 0 && candidateValue < value) || !Double.isFinite(value));
    if (better && (rank < 0 || !Double.isFinite(value))) {
      firstFinite = candidateValue;
    }
    if (better || first) {
      value = candidateValue;
      compliance = standing;
      x = candidate;
      if (!lent) {
        release(candidate);
      }
    }
    return better;
  }

  /** Tells that an array which was lent is about to change. */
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
