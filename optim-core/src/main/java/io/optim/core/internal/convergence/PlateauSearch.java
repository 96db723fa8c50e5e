package io.optim.core.internal.convergence;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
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

  /** A variable's slope or curvature is slight below this fraction of the total decrease. */
  private static final double SLIGHT_FRACTION = 1e-8;

  /** Conjugate gradients seldom leave an entry of Bp below this fraction of r_i by accident. */
  private static final double UNSOLVED_FRACTION = 1e-6;

  private PlateauSearch() {}

  /**
   * Returns a direction that moves every free variable on which f has shown almost no dependence,
   * if there is one. A few products miss such a variable among many others, but its row of B shows
   * in any product: (Bp)_i is invisible in f, or is slight and has stayed far below r_i.
   *
   * @param p an approximate solution of Bp = r, where r has an entry for every free variable
   * @param product Bp
   */
  static Optional<DirectionalModel> levelDirection(
      CandidatePoint candidate, double[] p, double[] product, IntToDoubleFunction r) {
    double invisible = candidate.noise.assumedBound() + candidate.negligibleReduction;
    double slight =
        invisible
            + SLIGHT_FRACTION
                * Tolerances.referenceDecrease(candidate.at.value(), candidate.totalDecrease);
    double length = candidate.length(p);
    double[] g = candidate.at.gradient();
    IntPredicate isLevel =
        i -> {
          double change = Math.abs(product[i]) * candidate.size(i);
          return change <= slight * length
              && candidate.isFree(i)
              && Math.abs(g[i]) * candidate.size(i) <= slight
              && (change <= invisible * length
                  || Math.abs(product[i]) <= UNSOLVED_FRACTION * Math.abs(r.applyAsDouble(i)));
        };
    if (!(length > 0) || IntStream.range(0, p.length).noneMatch(isLevel)) {
      return Optional.empty();
    }
    double[] v = candidate.irregularDirection();
    Arrays.setAll(v, i -> isLevel.test(i) ? v[i] : 0);
    return Optional.of(DirectionalModel.flat(v));
  }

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
