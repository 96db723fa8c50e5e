package io.optim.quasinewton.internal.standard;

import io.optim.core.internal.linear.Chunks;
import io.optim.core.internal.linear.Vectors;
import io.optim.quasinewton.internal.kernel.Diagonal;
import io.optim.quasinewton.internal.kernel.History;

/** The newest pair of a history, set against the older ones. */
final class NewestPair {
  /** Two steps are of one parabola if s_i'y_j and s_j'y_i agree this closely. */
  private static final double ASYMMETRY = 0.01;

  /** A pair that would keep less of its s'y when it is made conjugate would keep only errors. */
  private static final double LEAST_KEPT = 1e-4;

  private final Chunks chunks;
  private final History pairs;
  private double[] rest = {};
  private double[] scaledRest = {};

  NewestPair(Chunks chunks, History pairs) {
    this.chunks = chunks;
    this.pairs = pairs;
  }

  /**
   * The factor on H0 for which the older pairs would give the newest its y'Hy = s'y. They account
   * for Σ α² s'y of it, and H0 acts only on the rest q of y.
   */
  double factorOn(Diagonal first) {
    int n = pairs.y(0).length;
    if (rest.length == 0) {
      rest = new double[n];
      scaledRest = new double[n];
    }
    System.arraycopy(pairs.y(0), 0, rest, 0, n);
    double unexplained = pairs.sy(0);
    for (int i = 1; i < pairs.size(); i++) {
      double along = chunks.dot(pairs.s(i), rest) / pairs.sy(i);
      unexplained -= along * along * pairs.sy(i);
      chunks.addScaled(-along, pairs.y(i), rest);
    }
    return unexplained
        / chunks.sum(
            (from, to) -> {
              System.arraycopy(rest, from, scaledRest, from, to - from);
              first.multiply(scaledRest, from, to);
              return Vectors.dot(scaledRest, rest, from, to);
            });
  }

  /**
   * Where f is a parabola, makes the newest pair conjugate to the one before it. That is the pair
   * which an exact search would have given, so a quadratic ends in about n steps of one call each.
   */
  void conjugate() {
    if (pairs.size() < 2) {
      return;
    }
    double a = chunks.dot(pairs.s(0), pairs.y(1)) / pairs.sy(1);
    double b = pairs.previousTimesNewest() / pairs.sy(1);
    double kept = pairs.sy(0) - a * b * pairs.sy(1);
    if (kept > LEAST_KEPT * pairs.sy(0)
        && Math.abs(a - b) <= ASYMMETRY * Math.sqrt(kept / pairs.sy(1))) {
      pairs.subtractPrevious(a, b, kept);
    }
  }
}
