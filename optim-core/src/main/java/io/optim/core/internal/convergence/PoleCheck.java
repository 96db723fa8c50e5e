package io.optim.core.internal.convergence;

import io.optim.core.Bounds;
import io.optim.core.Cause;
import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.Status;
import io.optim.core.Verdict;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.verdict.Verdicts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a pole from a minimum, for a search by values that has closed in on a point.
 *
 * <p>Let D(h) = f(8h) − f(h), where h is the distance from the point. At a minimum like h^p,
 * however steep, D(h)/D(8h) = 8^−p is below 1. At a logarithmic pole it is 1, and at any other pole
 * above 1. A narrow minimum looks like a pole from afar, so the point is first located to 14
 * digits.
 *
 * <p>That costs calls, which are made only if the points that the search has already evaluated show
 * f growing steeper towards the end. The iterate of the search is never changed.
 */
public final class PoleCheck {
  /** When this many points are stored, every other one of the older half is dropped. */
  private static final int MAX_SAMPLES = 128;

  /** The slope near the point is taken from this many points, since one may be level with it. */
  private static final int NEAR_SAMPLES = 3;

  /** The factor between the distances at which f is compared. */
  private static final double DISTANCE_RATIO = 8;

  /** A pole is suspected if the slope near the point is this many times one far from it. */
  private static final double SUSPECT_SLOPE_RATIO = 2;

  /** A difference below this fraction of |f| may be rounding error. */
  private static final double ROUNDING = 1e-13;

  /** The last step of the location, relative to the sizes of the variables: about 50 ulps. */
  private static final double FINEST_STEP = 1e-14;

  /** The first step of the location is at least this, which is as far as the searches resolve x. */
  private static final double MIN_FIRST_STEP = 1e-9;

  /** The location halves its step after this many sweeps, even if they still find lower points. */
  private static final int MAX_SWEEPS = 12;

  /**
   * The location ends early once the rise of f around the point has shrunk by this factor. At a
   * logarithmic pole it shrinks by less than 100, and at any other pole hardly at all.
   */
  private static final double RISE_REDUCTION = 200;

  /** The least h, which is 16 of the finest steps so that the error of the location is small. */
  private static final double NEAREST_DISTANCE = 16 * FINEST_STEP;

  /** The number of successive D(h) that must fit a pole. Noise does so once in 100,000 times. */
  private static final int DIFFERENCES = 5;

  /** The least D(h)/D(8h) at a pole, which leaves every cusp h^p with p above 0.02 a minimum. */
  private static final double POLE_RATIO = 0.96;

  private final Evaluator f;
  private final Predicate<double[]> allowed;
  private final List<Point> samples = new ArrayList<>();

  /** The point that the last examination located, and the distance that its finding covers. */
  private @Nullable Point examined;

  private double examinedRadius;
  private boolean pole;

  /** Creates the check for a search that may call f anywhere within the bounds. */
  public PoleCheck(Evaluator f) {
    this(f, x -> true);
  }

  /** Creates the check for a search that may call f only at the points which pass a test. */
  public PoleCheck(Evaluator f, Predicate<double[]> allowed) {
    this.f = f;
    this.allowed = allowed;
  }

  /** Remembers a point that the search has evaluated and will not move, and returns it. */
  public Point record(Point point) {
    if (Double.isFinite(point.value())
        && (samples.isEmpty() || !Arrays.equals(samples.get(samples.size() - 1).x(), point.x()))) {
      samples.add(point);
    }
    if (samples.size() == MAX_SAMPLES) {
      for (int k = MAX_SAMPLES / 2 - 1; k > 0; k -= 2) {
        samples.remove(k);
      }
    }
    return point;
  }

  /** Returns whether another point is remembered within a relative distance of the given one. */
  public boolean hasSampleNear(Point point, double radius) {
    return samples.stream()
        .mapToDouble(sample -> distance(point, sample))
        .anyMatch(distance -> distance > 0 && distance <= radius);
  }

  /** Returns the verdict of the search, unless it claims convergence at a pole. */
  public Verdict review(Verdict verdict) {
    return verdict.status() == Status.CONVERGED ? failure().orElse(verdict) : verdict;
  }

  /** Returns the verdict that the best point so far is at a pole, if it is. */
  public Optional<Verdict> failure() {
    Point best = f.best();
    if (!Double.isFinite(best.value()) || !best.feasible()) {
      return Optional.empty();
    }
    if (examined == null || distance(examined, best) > examinedRadius) {
      pole = false;
      List<Point> others =
          samples.stream()
              .filter(sample -> distance(best, sample) > 0)
              .sorted(Comparator.comparingDouble(sample -> distance(best, sample)))
              .toList();
      List<Point> near = others.subList(0, Math.min(NEAR_SAMPLES, others.size()));
      if (!near.isEmpty() && steepens(best, near, others)) {
        examinedRadius = Math.max(MIN_FIRST_STEP, distance(best, near.get(near.size() - 1)));
        examined = best;
        pole = locate(best, examinedRadius).filter(this::fallsWithoutBound).isPresent();
      }
    }
    return pole
        ? Optional.of(Verdicts.noProgress(Cause.POLE, ConvergenceMessages.POLE))
        : Optional.empty();
  }

  /**
   * Returns whether f is steeper from the near points to the best one than from some far point. A
   * point is far beyond the geometric mean of the least and the greatest distance.
   */
  private boolean steepens(Point best, List<Point> near, List<Point> all) {
    double nearest = distance(best, near.get(0));
    double farthest = distance(best, all.get(all.size() - 1));
    double far = Math.sqrt(nearest * farthest);
    for (Point inner : near) {
      double from = Math.max(far, DISTANCE_RATIO * distance(best, inner));
      if (all.stream()
          .filter(outer -> distance(best, outer) >= from)
          .mapToDouble(outer -> slope(best, outer))
          .anyMatch(slope -> slope > 0 && slope(best, inner) > SUSPECT_SLOPE_RATIO * slope)) {
        return true;
      }
    }
    return false;
  }

  private double slope(Point best, Point other) {
    double rise = other.value() - best.value();
    return rise > ROUNDING * Math.abs(best.value()) ? rise / distance(best, other) : 0;
  }

  /**
   * Locates the lowest point nearby by a compass search whose step is halved down to the finest.
   * Returns empty as soon as f is seen to level off there.
   */
  private Optional<Point> locate(Point from, double firstStep) {
    Point centre = from;
    double largestRise = 0;
    for (double h = Math.min(1, firstStep); h > FINEST_STEP / 2; h /= 2) {
      double rise = 0;
      Point before = null;
      for (int sweep = 0; sweep < MAX_SWEEPS && centre != before; sweep++) {
        before = centre;
        for (int j = 0; j < f.dimension(); j++) {
          List<Point> sides =
              Stream.of(along(centre, 2 * j, h), along(centre, 2 * j + 1, h))
                  .flatMap(Optional::stream)
                  .toList();
          double value = centre.value();
          double[] changes =
              sides.stream().mapToDouble(side -> Math.abs(side.value() - value)).toArray();
          // One side may be level with the centre, or land on a pole. So the rise now is that of
          // the greater side, and it is compared with earlier ones of the lesser.
          rise = Math.max(rise, Vectors.maxAbs(changes));
          largestRise = Math.max(largestRise, Arrays.stream(changes).min().orElse(0));
          centre =
              sides.stream()
                  .reduce(centre, (one, other) -> other.value() < one.value() ? other : one);
        }
      }
      if (rise * RISE_REDUCTION < largestRise) {
        return Optional.empty();
      }
    }
    return Optional.of(centre);
  }

  private boolean fallsWithoutBound(Point centre) {
    return IntStream.range(0, 2 * f.dimension()).anyMatch(k -> fallsWithoutBound(centre, k));
  }

  /** Returns whether D(h) is positive and does not shrink with h, in one direction. */
  private boolean fallsWithoutBound(Point centre, int direction) {
    double h = NEAREST_DISTANCE;
    double value = valueAlong(centre, direction, h);
    double innerDifference = Double.POSITIVE_INFINITY;
    for (int k = 0; k < DIFFERENCES; k++) {
      h *= DISTANCE_RATIO;
      double next = valueAlong(centre, direction, h);
      double difference = next - value;
      if (!(difference > ROUNDING * Math.abs(value)
          && innerDifference >= POLE_RATIO * difference)) {
        return false;
      }
      innerDifference = difference;
      value = next;
    }
    return true;
  }

  private double valueAlong(Point centre, int direction, double h) {
    return along(centre, direction, h).map(Point::value).orElse(Double.NaN);
  }

  /**
   * Evaluates the point at the relative distance h along axis k/2, forwards for an even k. Returns
   * empty if it is not allowed, not feasible, or has no finite value.
   */
  private Optional<Point> along(Point centre, int k, double h) {
    double[] x = centre.x().clone();
    x[k / 2] += (k % 2 == 0 ? h : -h) * size(centre.x(), k / 2);
    boolean admissible =
        x[k / 2] != centre.x()[k / 2]
            && Vectors.isFinite(x)
            && f.bounds().map(box -> box.contains(x)).orElse(true)
            && allowed.test(x);
    return admissible
        ? Optional.of(f.points(x).get(0)).filter(at -> at.feasible() && Double.isFinite(at.value()))
        : Optional.empty();
  }

  /** Returns the size of variable j, whose scale counts for no more than its range. */
  private double size(double[] x, int j) {
    Optional<Bounds> box = f.bounds();
    double range = box.isEmpty() ? f.scale(j) : box.get().upper(j) - box.get().lower(j);
    return Vectors.magnitude(x[j], Math.min(f.scale(j), range));
  }

  /** Returns the greatest difference of a coordinate, relative to its size at the first point. */
  private double distance(Point from, Point to) {
    double longest = 0;
    for (int j = 0; j < f.dimension(); j++) {
      double gap = Math.abs(to.x()[j] - from.x()[j]);
      longest = gap > 0 ? Math.max(longest, gap / size(from.x(), j)) : longest;
    }
    return longest;
  }
}
