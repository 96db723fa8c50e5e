package io.optim.genetic.internal.population;

import io.optim.core.Bounds;
import io.optim.core.Evaluator;
import io.optim.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Chooses the part of a vast box from which a population is drawn.
 *
 * <p>Nearly every uniform point of a box such as ±1e300 has the magnitude of its bounds, where most
 * functions overflow. So f is tried at each magnitude around a centre, which is the start or else
 * the point nearest to 0. The population begins at the best magnitude, and may then go anywhere.
 */
final class SamplingBox {
  /** A range is vast if uniform draws from it are further apart than the size of the centre. */
  private static final double VAST_RATIO = 1 / Vectors.EPSILON;

  /** The factor between the radii that are tried, and from the best of them to that of the box. */
  private static final double RADIUS_RATIO = 1e3;

  /** Each radius is tried in this many random directions, and in their opposites. */
  private static final int DIRECTIONS = 2;

  private final Evaluator f;
  private final Bounds box;
  private final double[] centre;

  private SamplingBox(Evaluator f, Bounds box) {
    this.f = f;
    this.box = box;
    centre = new double[f.dimension()];
    Arrays.setAll(centre, j -> f.hasStart() ? f.start(j) : box.clamp(j, 0));
  }

  /** Returns the box itself, without a call of f, unless one of its ranges is vast. */
  static Bounds of(Evaluator f, Bounds box, RandomGenerator random, Predicate<double[]> allowed) {
    SamplingBox sampling = new SamplingBox(f, box);
    return IntStream.range(0, f.dimension()).anyMatch(sampling::isVast)
        ? sampling.choose(random, allowed)
        : box;
  }

  private boolean isVast(int j) {
    return Double.isFinite(box.lower(j))
        && Double.isFinite(box.upper(j))
        && box.upper(j) - box.lower(j) > VAST_RATIO * size(j);
  }

  private double size(int j) {
    return Vectors.magnitude(centre[j], f.scale(j));
  }

  private Bounds choose(RandomGenerator random, Predicate<double[]> allowed) {
    Member best = null;
    double bestRadius = Double.POSITIVE_INFINITY;
    boolean whole = false;
    for (double radius = 1; !whole; radius *= RADIUS_RATIO) {
      Bounds part = within(radius);
      for (Member member : sample(part, random, allowed)) {
        // The greater radius wins a tie, since f has not been seen to change within the lesser.
        if (Double.isFinite(member.value) && (best == null || !best.beats(member))) {
          best = member;
          bestRadius = radius;
        }
      }
      whole =
          IntStream.range(0, centre.length)
              .allMatch(j -> part.lower(j) == box.lower(j) && part.upper(j) == box.upper(j));
    }
    return within(RADIUS_RATIO * bestRadius);
  }

  /** Evaluates points of the part, which differ from the centre only in the vast variables. */
  private List<Member> sample(Bounds part, RandomGenerator random, Predicate<double[]> allowed) {
    List<double[]> points = new ArrayList<>();
    for (int k = 0; k < DIRECTIONS; k++) {
      double[] x = centre.clone();
      double[] opposite = centre.clone();
      for (int j = 0; j < x.length; j++) {
        if (isVast(j)) {
          double fraction = random.nextDouble();
          x[j] = part.interpolate(j, fraction);
          opposite[j] = part.interpolate(j, 1 - fraction);
        }
      }
      points.add(x);
      points.add(opposite);
    }
    return f.points(points.stream().filter(allowed).toArray(double[][]::new)).stream()
        .map(Member::of)
        .toList();
  }

  /** Returns the box with each vast variable kept within this many sizes of the centre. */
  private Bounds within(double radius) {
    double[] lower = new double[centre.length];
    double[] upper = new double[centre.length];
    for (int j = 0; j < centre.length; j++) {
      double reach = isVast(j) ? radius * size(j) : Double.POSITIVE_INFINITY;
      lower[j] = box.clamp(j, centre[j] - reach);
      upper[j] = box.clamp(j, centre[j] + reach);
    }
    return Bounds.of(lower, upper);
  }
}
