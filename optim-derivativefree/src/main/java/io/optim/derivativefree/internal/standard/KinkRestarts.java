package io.optim.derivativefree.internal.standard;

import io.optim.core.Bounds;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.difference.SecondDifferences;
import io.optim.core.internal.linear.Vectors;
import io.optim.derivativefree.internal.BoundedSteps;
import io.optim.derivativefree.internal.direct.ShorRAlgorithm;
import io.optim.derivativefree.internal.direct.ShorRAlgorithm.Ending;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Starts the runs of the r-algorithm within one run of the standard method, and keeps the evidence
 * that they give.
 *
 * <p>On a kink, no step along an axis need be lower although the point is no minimum. The evidence
 * for a minimum is instead that the r-algorithm, restarted in the units that {@link Equilibration}
 * measures, comes to its end and gains nothing.
 */
final class KinkRestarts {
  /** The first steps of the first run, as a fraction of the variables' sizes. */
  private static final double FIRST_RADIUS = 0.2;

  /** The first steps of a narrow restart, as a fraction of the measured units. */
  private static final double NARROW_RADIUS = 1e-3;

  /** A run resolves this fraction of the decrease that would count as a gain by the next. */
  private static final double RESOLUTION = 1e-3;

  /** After this many runs that have all gained, the method is only creeping along the kink. */
  private static final int MAX_GAINING_RUNS = 30;

  /** The longest step of the test for a kink, as a fraction of the measured units. */
  private static final double LONGEST_PROBE = 1e-2;

  /** That test shortens its step at most this many times. */
  private static final int MAX_PROBES = 12;

  /** It trusts a second difference that is this many times the least significant change in f. */
  private static final double MIN_SECOND_DIFFERENCE = 10;

  private final Evaluator f;
  private final boolean usesSubgradient;
  private @Nullable ShorRAlgorithm run;
  private boolean atKink;

  private boolean measured;
  private boolean confirmed;
  private boolean triedInVain;
  private int gainingRuns;

  KinkRestarts(Evaluator f, boolean startsOnKink, boolean usesSubgradient) {
    this.f = f;
    this.usesSubgradient = usesSubgradient;
    atKink = startsOnKink;
  }

  /**
   * Starts a run. The first saves the calls that measure the units, and is therefore no evidence.
   *
   * @param noise the standard deviation of the noise in f
   * @param negligibleDecrease gives the decrease that is no gain, from the best value so far
   */
  ShorRAlgorithm start(
      Point from, boolean wide, double noise, DoubleUnaryOperator negligibleDecrease) {
    measured = run != null;
    double[] lengths =
        measured
            ? Equilibration.lengths(f, from)
            : BoundedSteps.stepLengths(f, from.x(), FIRST_RADIUS);
    Vectors.scale(measured && !wide ? NARROW_RADIUS : 1, lengths, lengths);
    run =
        new ShorRAlgorithm(
            f,
            from,
            lengths,
            noise,
            value -> RESOLUTION * negligibleDecrease.applyAsDouble(value),
            usesSubgradient);
    return run;
  }

  /** Records the end of a run, given whether its round has gained and f is smooth at its end. */
  void record(boolean gained, boolean smooth) {
    Ending ending = Objects.requireNonNull(run).ending();
    boolean finished = ending == Ending.CONTRACTED || ending == Ending.BLOCKED;
    confirmed |= measured && finished;
    triedInVain |= measured && !finished && !smooth;
    atKink = ending == Ending.CONTRACTED && !(gained && smooth);
    gainingRuns += gained ? 1 : 0;
  }

  /** Forgets the evidence, because the iterate has become lower. */
  void forgetEvidence() {
    confirmed = false;
    triedInVain = false;
  }

  /** Returns whether the next search should be a run of the r-algorithm. */
  boolean isAtKink() {
    return atKink;
  }

  boolean hasRun() {
    return run != null;
  }

  void setAtKink(boolean atKink) {
    this.atKink = atKink;
  }

  /** Returns the least decrease that the last run could resolve, or 0 if it did not contract. */
  double resolution() {
    return run == null || run.ending() != Ending.CONTRACTED ? 0 : run.resolution();
  }

  /** Returns whether a restart in the measured units has come to its end without a gain. */
  boolean isConfirmed() {
    return confirmed;
  }

  /** Returns whether so many runs have gained that no more should be started. */
  boolean isExhausted() {
    return gainingRuns >= MAX_GAINING_RUNS;
  }

  /** Returns whether a confirmation has been tried in vain, or no run is left for one. */
  boolean hasFailed() {
    return isExhausted() || triedInVain;
  }

  /**
   * Returns whether the second differences along an irregular direction in the measured units
   * shrink as they do at a kink, over any step at which they are significant. One step is not
   * enough, since the smooth part of f hides a kink from a long one.
   */
  boolean findsKink(Point centre, double significantChange) {
    double[] x = centre.x();
    double[] d = Equilibration.lengths(f, centre);
    Bounds bounds = BoundedSteps.bounds(f);
    for (int j = 0; j < d.length; j++) {
      double step = LONGEST_PROBE * d[j];
      boolean fitsInBounds = x[j] - step >= bounds.lower(j) && x[j] + step <= bounds.upper(j);
      d[j] = fitsInBounds ? step * Vectors.irregular(j) : 0;
    }
    for (int k = 0; k < MAX_PROBES; k++) {
      SecondDifferences second =
          SecondDifferences.of(
              centre.value(),
              f.values(
                  SecondDifferences.stencil(t -> BoundedSteps.projectedStep(bounds, x, t, d))));
      if (second.narrow() <= MIN_SECOND_DIFFERENCE * significantChange) {
        return false;
      }
      if (second.narrow() > second.kinkThreshold()) {
        return true;
      }
      Vectors.scale(1 / SecondDifferences.STEP_RATIO, d, d);
    }
    return false;
  }
}
