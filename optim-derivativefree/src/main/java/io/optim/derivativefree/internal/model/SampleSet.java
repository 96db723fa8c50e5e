package io.optim.derivativefree.internal.model;

import io.optim.core.Point;
import io.optim.core.internal.linear.Vectors;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/** The latest points with a finite value, as seen from a centre. */
final class SampleSet {
  /**
   * A model is fitted to so many times the coefficients of a quadric, up to a number that keeps a
   * fit to a millisecond.
   */
  private static final double OVERSAMPLING = 2;

  private static final int MAX_FITTED = 130;

  /** So many times that are kept to choose from. */
  private static final int STORAGE_FACTOR = 3;

  /**
   * A value is cut off at so many times the usual rise, or one wall would shape the whole model.
   */
  private static final double OUTLIER_FACTOR = 100;

  /** Points beyond this many radii tell little of the slope. */
  private static final double NEAR_RADII = 2;

  private final Deque<Point> points = new ArrayDeque<>();
  private final int n;
  private final int fittedCount;

  /** Places in the ball's coordinates, and how far f is above the centre's value at each. */
  @SuppressWarnings("ArrayRecordComponent") // Lent, and never compared.
  record FittingData(double[][] z, double[] y) {}

  @SuppressWarnings("ArrayRecordComponent") // Lent, and never compared.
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

  /** In loud noise, it takes all that are quick to fit. */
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
   * The modes of Σ z z' over the near points: the last is the direction that they show least of.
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
