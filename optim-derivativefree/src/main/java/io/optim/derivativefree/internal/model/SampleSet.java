package io.optim.derivativefree.internal.model;

import io.optim.core.Point;
import io.optim.core.internal.linear.Vectors;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/** The most recent points with a finite value, from which the data for each model are chosen. */
final class SampleSet {
  /** A model is fitted to about this many points for each coefficient of a quadratic. */
  private static final double OVERSAMPLING = 2;

  /**
   * The limit on the points in a fit, which keeps it to about a millisecond. At least 2n + 1 points
   * are allowed in any case.
   */
  private static final int MAX_FITTED = 130;

  /** The set holds this many times as many points as a fit uses. */
  private static final int STORAGE_FACTOR = 3;

  /**
   * A value is capped at this many times the median change, allowing for its distance. Otherwise
   * one very high value would shape the whole model.
   */
  private static final double OUTLIER_FACTOR = 100;

  /**
   * Points beyond this many radii say little about the gradient, and count less towards poisedness.
   */
  private static final double NEAR_RADII = 2;

  private final Deque<Point> points = new ArrayDeque<>();
  private final int n;
  private final int fittedCount;

  /**
   * Points z in trust-region coordinates, and the amounts y by which f there exceeds f at the
   * centre.
   */
  @SuppressWarnings("ArrayRecordComponent") // The arrays are shared and never compared.
  record FittingData(double[][] z, double[] y) {}

  @SuppressWarnings("ArrayRecordComponent") // The arrays are shared and never compared.
  private record Sample(double[] z, double squaredNorm, double y) {}

  SampleSet(int n) {
    this.n = n;
    fittedCount =
        (int) Math.max(2 * n + 1, Math.min(MAX_FITTED, OVERSAMPLING * (n + 1) * (n + 2) / 2 + 2));
  }

  void add(Point point) {
    if (Double.isFinite(point.value())) {
      points.addLast(point);
    }
    if (points.size() > STORAGE_FACTOR * fittedCount) {
      points.removeFirst();
    }
  }

  private Stream<Sample> relativeTo(TrustRegionCoordinates coordinates, Point centre) {
    return points.stream()
        .map(
            point -> {
              double[] z = coordinates.toBall(Vectors.difference(point.x(), centre.x()));
              return new Sample(z, Vectors.dot(z, z), point.value() - centre.value());
            });
  }

  /**
   * Returns the points nearest to the centre, with outliers capped. If noise dominates the model,
   * it returns as many as can be fitted quickly.
   */
  FittingData nearest(TrustRegionCoordinates coordinates, Point centre, boolean noiseDominates) {
    List<Sample> near =
        relativeTo(coordinates, centre)
            .sorted(Comparator.comparingDouble(Sample::squaredNorm))
            .limit(noiseDominates ? Math.max(fittedCount, MAX_FITTED) : fittedCount)
            .toList();
    double cap =
        OUTLIER_FACTOR
            * near.stream()
                .mapToDouble(sample -> Math.abs(sample.y()) / (1 + sample.squaredNorm()))
                .sorted()
                .toArray()[near.size() / 2];
    return new FittingData(
        near.stream().map(Sample::z).toArray(double[][]::new),
        near.stream()
            .mapToDouble(
                sample ->
                    cap > 0 ? Math.min(sample.y(), cap * (1 + sample.squaredNorm())) : sample.y())
            .toArray());
  }

  /**
   * Returns the eigensystem of Σ w z z', where the weight w fades for far points. The last
   * eigenvector is the direction that the near points cover least.
   */
  QuadraticModel.Eigensystem secondMoments(TrustRegionCoordinates coordinates, Point centre) {
    double[][] moments = new double[n][n];
    relativeTo(coordinates, centre)
        .filter(sample -> Double.isFinite(sample.squaredNorm()))
        .forEach(
            sample ->
                Vectors.addOuter(
                    1 / (1 + Math.pow(sample.squaredNorm() / (NEAR_RADII * NEAR_RADII), 3)),
                    sample.z(),
                    moments));
    return QuadraticModel.eigensystem(moments);
  }
}
