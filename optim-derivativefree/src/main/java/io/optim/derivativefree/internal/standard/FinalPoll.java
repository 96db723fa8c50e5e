package io.optim.derivativefree.internal.standard;

import io.optim.core.Bounds;
import io.optim.core.Cause;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.Verdict;
import io.optim.core.internal.convergence.VariableScaling;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.verdict.Verdicts;
import io.optim.derivativefree.internal.BoundedSteps;
import io.optim.derivativefree.internal.DerivativeFreeMessages;
import io.optim.derivativefree.internal.SearchTermination;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Samples f around a point where the searches have stalled, both close by and far along each axis.
 * The samples either contain a lower point, or show whether the point is a minimum and, if not, why
 * the searches stopped.
 */
final class FinalPoll {
  /**
   * A point is tested for a pole if |f| is this many times max(1, |f| at the start). The steps of
   * that test are the reciprocal of this, relative to the variables' sizes.
   */
  private static final double POLE_RATIO = 1e6;

  /**
   * After a total decrease of this many noise bounds, whatever the noise hides is a small fraction
   * of what could be gained.
   */
  private static final double CLEAR_DECREASE = 100;

  /** After a smaller decrease, f must rise by this many noise bounds on each side of the point. */
  private static final double CLEAR_RISE = 5;

  /**
   * The rise must come within this many times a variable's size. The size counts as at least 1
   * here, since a variable may be near 0 by chance.
   */
  private static final double RISE_DISTANCE = 3;

  private final Evaluator f;
  private final Point start;
  private final Point centre;
  private final double noiseBound;
  private final List<Point> neighbours;

  /**
   * The result of {@link LocalProbe#firstChange} in each direction. Entries 0 and 1 are forwards
   * and backwards along the line from the start, and each later pair belongs to the axis of a free
   * variable.
   */
  private final List<Optional<Point>> sides;

  /**
   * Evaluates the samples around the centre. Values that differ by less than the noise bound are
   * treated as equal.
   */
  FinalPoll(Evaluator f, Point start, Point centre, double noiseBound) {
    this.f = f;
    this.start = start;
    this.centre = centre;
    this.noiseBound = noiseBound;
    LocalProbe probe = new LocalProbe(f, centre);
    double[] travelled = Vectors.difference(centre.x(), start.x());
    Vectors.scale(
        1 / Math.max(Double.MIN_NORMAL, VariableScaling.length(f, centre.x(), travelled)),
        travelled,
        travelled);
    sides =
        Stream.concat(
                Stream.of(travelled),
                BoundedSteps.coordinateSteps(BoundedSteps.stepLengths(f, centre.x(), 1)).stream())
            .flatMap(d -> Stream.of(d, Vectors.difference(new double[d.length], d)))
            .map(d -> probe.firstChange(d, noiseBound))
            .toList();
    neighbours = probe.neighbours();
  }

  /** Returns the close samples, and then the far ones. */
  Stream<Point> samples() {
    return Stream.concat(neighbours.stream(), sides.stream().flatMap(Optional::stream));
  }

  /** Returns the lowest of the samples, or the centre if there are none. */
  Point lowest() {
    return samples().min(Comparator.comparingDouble(Point::value)).orElse(centre);
  }

  /**
   * Returns the verdict on the run, provided that no sample is lower than the centre.
   *
   * @param estimatedValue the value at the centre, corrected for noise
   * @param noise the standard deviation of the noise, or 0 if f is not noisy
   */
  Verdict verdict(double estimatedValue, double noise) {
    if (neighbours.stream().anyMatch(point -> !Double.isFinite(point.value()))) {
      return Verdicts.noProgress(Cause.DOMAIN_BOUNDARY, DerivativeFreeMessages.AT_DOMAIN_BOUNDARY);
    }
    if (IntStream.range(0, sides.size()).anyMatch(k -> sides.get(k).isEmpty() && rises(k ^ 1))) {
      return Verdicts.noProgress(
          Cause.OPTIMUM_AT_INFINITY, DerivativeFreeMessages.LEVEL_ON_ONE_SIDE);
    }
    if (Math.abs(centre.value()) > POLE_RATIO * Math.max(1, Math.abs(start.value())) && isSpike()) {
      return Verdicts.noProgress(Cause.POLE, DerivativeFreeMessages.NARROW_SPIKE);
    }
    if (noise > 0
        && start.value() - estimatedValue < CLEAR_DECREASE * noiseBound
        && !isBracketed()) {
      return Verdicts.noProgress(Cause.NOISE, DerivativeFreeMessages.NOISE_HIDES_SLOPE.with(noise));
    }
    return SearchTermination.noLowerPoint(
        f,
        estimatedValue < start.value() - noiseBound
            || IntStream.range(0, sides.size()).anyMatch(this::rises),
        noise > 0
            ? DerivativeFreeMessages.RESTARTS_GAIN_ONLY_NOISE.with(noise)
            : DerivativeFreeMessages.RESTARTS_GAIN_NOTHING);
  }

  private boolean rises(int side) {
    return sides.get(side).filter(there -> there.value() > centre.value() + noiseBound).isPresent();
  }

  /**
   * Returns whether a clear rise or a bound is within reach in each coordinate direction in which f
   * changes at all.
   */
  private boolean isBracketed() {
    Bounds bounds = BoundedSteps.bounds(f);
    List<double[]> axes = BoundedSteps.coordinateSteps(BoundedSteps.stepLengths(f, centre.x(), 1));
    return IntStream.range(2, sides.size())
        .filter(k -> sides.get(k).isPresent())
        .allMatch(
            k -> {
              double[] axis = axes.get(k / 2 - 1);
              double t =
                  (k % 2 == 0 ? RISE_DISTANCE : -RISE_DISTANCE) / Math.min(1, Vectors.maxAbs(axis));
              double[] x = BoundedSteps.projectedStep(bounds, centre.x(), t, axis);
              return Arrays.equals(x, BoundedSteps.projectedStep(bounds, centre.x(), 2 * t, axis))
                  || f.values(x)[0] > centre.value() + CLEAR_RISE * noiseBound;
            });
  }

  /** Returns whether a step in the sixth digit of some variable raises f above half its value. */
  private boolean isSpike() {
    return BoundedSteps.coordinateSteps(BoundedSteps.stepLengths(f, centre.x(), 1 / POLE_RATIO))
        .stream()
        .anyMatch(
            axis ->
                f.values(
                            BoundedSteps.twoSidedPoints(BoundedSteps.bounds(f), centre.x(), axis)
                                .get(0))[0]
                    > centre.value() / 2);
  }
}
