package io.optim.core.internal.convergence;

import java.util.stream.IntStream;

/**
 * Searches for a way off a plateau by rescaling one variable at a time. A variable that has lost
 * its influence on f, such as the rate of an exponential that has died out, may regain it at
 * another order of magnitude.
 */
final class PlateauSearch {
  /** The most variables to rescale, since each costs up to 48 evaluations. */
  private static final int MAX_VARIABLES = 10;

  /** The factors are 2^±k. Every k is tried up to this one, and then every second k. */
  private static final int MAX_CONSECUTIVE_EXPONENT = 8;

  /** The largest k, which covers twelve orders of magnitude each way. */
  private static final int MAX_EXPONENT = 40;

  /**
   * The search stops once it has lowered f by this fraction of |f|. A smaller decrease is only the
   * edge of the plateau, where the slope is still too slight to follow.
   */
  private static final double SUFFICIENT_DECREASE = 0.01;

  private PlateauSearch() {}

  /**
   * Rescales the variables to which f is insensitive by growing factors, until the decrease is
   * sufficient. Returns the lowest point found, or the given profile if none is lower than that.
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
