package io.optim.core.internal.convergence;

import java.util.stream.IntStream;

/**
 * A variable that has lost its influence, as a rate does whose exponential has died out, may regain
 * it at another order of magnitude.
 */
final class PlateauSearch {
  /** Each costs up to some forty calls. */
  private static final int MAX_VARIABLES = 10;

  /** The factors are powers of two: each one up to this, and then every other. */
  private static final int MAX_CONSECUTIVE_EXPONENT = 8;

  private static final int MAX_EXPONENT = 40;

  /** A smaller gain is only the plateau's edge, where the slope is still too slight to follow. */
  private static final double SUFFICIENT_DECREASE = 0.01;

  private PlateauSearch() {}

  /**
   * The nearest rescaling of one such variable that wins a good part of f or, failing that, the
   * lowest point among them all and the given profile.
   */
  static LineProfile bestOf(LineProfile found, CandidatePoint candidate, LocalModel model) {
    int[] insensitive =
        IntStream.range(0, candidate.dimension())
            .filter(i -> candidate.isFree(i) && candidate.at.x()[i] != 0 && model.isInsensitive(i))
            .limit(MAX_VARIABLES)
            .toArray();
    LineProfile best = LineProfile.of(LineProfile.Shape.QUADRATIC);
    for (int k = 1;
        k <= MAX_EXPONENT && best.change() >= -SUFFICIENT_DECREASE * Math.abs(candidate.at.value());
        k += k < MAX_CONSECUTIVE_EXPONENT ? 1 : 2) {
      for (int i : insensitive) {
        double[] axis = new double[candidate.dimension()];
        axis[i] = candidate.at.x()[i];
        for (double t : new double[] {Math.scalb(1.0, -k) - 1, Math.scalb(1.0, k) - 1}) {
          double change = candidate.allows(t, axis) ? candidate.change(t, axis) : 0;
          best =
              change < best.change() && candidate.isLower(change)
                  ? LineProfile.lower(t, axis, change)
                  : best;
        }
      }
    }
    return best.change() < found.change() ? best : found;
  }
}
