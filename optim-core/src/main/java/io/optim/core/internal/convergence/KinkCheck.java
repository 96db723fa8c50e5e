package io.optim.core.internal.convergence;

import io.optim.core.internal.convergence.LineProfile.Shape;
import io.optim.core.internal.linear.Vectors;

/**
 * Tests by values of f that the gradient is negligible, along the direction of steepest descent.
 *
 * <p>Across a kink, differences of gradients show an enormous curvature, so a measured model calls
 * any gradient negligible. Here the curvature comes from a long step s instead. The parabola with
 * the slope g's and the remainder R = f(x + s) − f(x) − g's promises the reduction (g's)² / 4R. If
 * f is smooth, that is at most the Newton step's. At a kink, R and the promise are both
 * proportional to the step. A smooth minimum therefore costs one evaluation, at any dimension.
 */
final class KinkCheck {
  /** The first relative step, which is long enough for a weak kink to promise a clear reduction. */
  private static final double FIRST_STEP = 1e-2;

  /** The ratio of successive steps. */
  private static final double CONTRACTION = 10;

  /** The number of steps, of which the last changes only the last digits of x. */
  private static final int MAX_STEPS = 14;

  /** A remainder that shrinks by this factor is smooth: a kink gives 10, and a parabola 100. */
  private static final double MIN_SMOOTH_RATIO = 30;

  /** A remainder that shrinks by less than this factor is noise, or the height of a jump. */
  private static final double MIN_KINK_RATIO = 2;

  /**
   * The contractions in a row that show a kink, or that it is rounded off. Noise may imitate one.
   */
  private static final int MIN_CONTRACTIONS = 2;

  /** A remainder below this multiple of the noise bound is too uncertain for its ratio to count. */
  private static final double MIN_SIGNAL_TO_NOISE = 3;

  /**
   * At the minimum of a kink that is rounded off, such as √(x² + ε²), the slope is below this
   * fraction of the slope further out. Many kinks close together look rounded too, but leave more.
   */
  private static final double MAX_ROUNDED_SLOPE = 0.01;

  private KinkCheck() {}

  /**
   * Shortens the step until f proves smooth with a promise within the tolerance, or is lower by far
   * more than the tolerance. If neither happens, reports a kink if the remainders showed one.
   */
  static LineProfile profile(CandidatePoint candidate, double tolerance) {
    double[] v = steepestDescent(candidate);
    double allowed = tolerance + candidate.noise.assumedBound();
    if (-FIRST_STEP * Vectors.dot(candidate.at.gradient(), v) <= allowed) {
      // Not even the slope alone promises a reduction.
      return LineProfile.of(Shape.SMOOTH);
    }
    double t = FIRST_STEP;
    double previous = Double.POSITIVE_INFINITY;
    int kinkContractions = 0;
    int smoothContractions = 0;
    boolean kinked = false;
    for (int k = 0; k < MAX_STEPS; k++, t /= CONTRACTION) {
      double change = candidate.change(t, v);
      if (candidate.isLower(change, tolerance)) {
        return LineProfile.lower(t, v, change);
      }

      if (!Double.isFinite(change)) {
        continue;
      }
      double descent = -candidate.firstOrderChange();
      double remainder = change + descent;
      double promise = remainder > 0 ? descent / remainder * descent / 4 : Double.POSITIVE_INFINITY;
      // An error in a differenced slope also makes R linear, so then the change in f is compared.
      double rise = candidate.f.hasGradient() ? remainder : change;
      boolean smooth = previous >= MIN_SMOOTH_RATIO * rise;
      // A step that just stops short of a kink imitates one smooth contraction, but not two.
      smoothContractions = smooth && promise <= allowed ? smoothContractions + 1 : 0;
      if (smoothContractions >= (kinked ? MIN_CONTRACTIONS : 1)) {
        return LineProfile.of(Shape.SMOOTH);
      }
      if (rise <= MIN_SIGNAL_TO_NOISE * candidate.noise.assumedBound()) {
        break;
      }
      kinkContractions = !smooth && previous >= MIN_KINK_RATIO * rise ? kinkContractions + 1 : 0;
      kinked |= kinkContractions >= MIN_CONTRACTIONS;
      if (kinkContractions >= MIN_CONTRACTIONS && descent > MAX_ROUNDED_SLOPE * remainder) {
        break;
      }
      previous = rise;
    }
    return LineProfile.of(kinked ? Shape.KINK : Shape.SMOOTH);
  }

  /** Returns the direction −size_i² g_i in the free variables, with a relative length of 1 or 0. */
  private static double[] steepestDescent(CandidatePoint candidate) {
    double[] v = candidate.descent();

    for (int i = 0; i < v.length; i++) {
      v[i] *= candidate.size(i);
    }
    double largest = Vectors.maxAbs(v);
    for (int i = 0; i < v.length && largest > 0; i++) {
      v[i] = v[i] / largest * candidate.size(i);
    }
    return v;
  }
}
