package io.optim.core.internal.convergence;

import java.util.Optional;

/**
 * Looks for a pole or the edge of the domain right beside a point at which the test has failed.
 * Either one spoils every difference, and so passes for noise, a kink or a wrong gradient.
 */
final class SingularityCheck {
  /** The relative distance that counts as right beside the point. It is a negligible step. */
  private static final double NEAR_STEP = Tolerances.STEP;

  /** The relative distance at which the rise is measured again, a thousand times further. */
  private static final double FAR_STEP = 1e3 * NEAR_STEP;

  /** At a pole, a negligible step undoes at least this fraction of the total decrease. */
  private static final double MIN_RISE_FRACTION = 0.1;

  /**
   * At a pole, even a logarithmic one, the far rise is at most this multiple of the near rise. The
   * multiple is 32 for the cusp √|x|, and 1000 for a kink.
   */
  private static final double MAX_RISE_RATIO = 10;

  /** The near rise must be this many times the change over as short a step away from the pole. */
  private static final double MIN_SIGNAL_TO_NOISE = 1e3;

  private SingularityCheck() {}

  /** Returns the diagnosis, if there is a singularity. Usually this costs two evaluations. */
  static Optional<Termination> find(CandidatePoint candidate) {
    double[] v = candidate.irregularDirection();
    double ahead = candidate.change(NEAR_STEP, v);
    double behind = candidate.change(-NEAR_STEP, v);
    Terminations terminations = new Terminations(candidate);
    if ((!Double.isFinite(ahead) && candidate.allows(NEAR_STEP, v))
        || (!Double.isFinite(behind) && candidate.allows(-NEAR_STEP, v))) {
      return Optional.of(terminations.domainBoundary());
    }
    double rise = Math.min(ahead, behind);
    if (!(rise > MIN_RISE_FRACTION * candidate.totalDecrease)) {
      return Optional.empty();
    }
    double far = candidate.change(FAR_STEP, v);
    double scatter = Math.abs(candidate.change(FAR_STEP + NEAR_STEP, v) - far);
    boolean pole = far > 0 && far <= MAX_RISE_RATIO * ahead && rise > MIN_SIGNAL_TO_NOISE * scatter;
    return pole ? Optional.of(terminations.pole()) : Optional.empty();
  }
}
