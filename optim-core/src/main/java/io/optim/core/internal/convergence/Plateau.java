package io.optim.core.internal.convergence;

import java.util.stream.IntStream;

/**
 * A variable that has lost its influence, as a rate does whose exponential has died out, may regain
 * it at another order of magnitude.
 */
final class Plateau {
  /** Each costs up to some forty calls. */
  private static final int MOST_VARIABLES = 10;

  /** The factors are powers of two: each one up to this, and then every other. */
  private static final int FINELY_UP_TO = 8;

  private static final int GREATEST_POWER = 40;

  /** A smaller gain is only the plateau's edge, where the slope is still too slight to follow. */
  private static final double GOOD_PART = 0.01;

  private Plateau() {}

  /**
   * The nearest rescaling of one such variable that wins a good part of f or, failing that, the
   * lowest point among them all and the given profile.
   */
  static Profile bestOf(Profile found, CandidatePoint site, LocalModel model) {
    int[] inert =
        IntStream.range(0, site.dimension())
            .filter(i -> site.isFree(i) && site.at.x()[i] != 0 && model.isInert(i))
            .limit(MOST_VARIABLES)
            .toArray();
    Profile best = Profile.of(Profile.Shape.PARABOLA);
    for (int k = 1;
        k <= GREATEST_POWER && best.change() >= -GOOD_PART * Math.abs(site.at.value());
        k += k < FINELY_UP_TO ? 1 : 2) {
      for (int i : inert) {
        double[] axis = new double[site.dimension()];
        axis[i] = site.at.x()[i];
        for (double t : new double[] {Math.scalb(1.0, -k) - 1, Math.scalb(1.0, k) - 1}) {
          double change = site.allows(t, axis) ? site.change(t, axis) : 0;
          best =
              change < best.change() && site.isLower(change)
                  ? Profile.lower(t, axis, change)
                  : best;
        }
      }
    }
    return best.change() < found.change() ? best : found;
  }
}
