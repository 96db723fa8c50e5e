package io.optim.derivativefree.internal.model;

import io.optim.core.Point;
import io.optim.core.internal.linear.Vectors;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/** The latest points with a finite value, as seen from a centre. */
final class Samples {
  /**
   * A model is fitted to so many times the coefficients of a quadric, up to a number that keeps a
   * fit to a millisecond.
   */
  private static final double OVERSAMPLING = 2;

  private static final int MOST_FITTED = 130;

  /** So many times that are kept to choose from. */
  private static final int CHOICE = 3;

  /**
   * A value is cut off at so many times the usual rise, or one wall would shape the whole model.
   */
  private static final double OUTLIER = 100;

  /** Points beyond this many radii tell little of the slope. */
  private static final double NEAR = 2;

  private final Deque<Point> kept = new ArrayDeque<>();
  private final int n;
  private final int fitted;

  /** Places in the ball's coordinates, and how far f is above the centre's value at each. */
  @SuppressWarnings("ArrayRecordComponent") // Lent, and never compared.
  record Nearest(double[][] z, double[] y) {}

  @SuppressWarnings("ArrayRecordComponent") // Lent, and never compared.
  private record Placed(double[] z, double squares, double y) {}

  Samples(int n) {
    this.n = n;
    fitted =
        (int) Math.max(2 * n + 1, Math.min(MOST_FITTED, OVERSAMPLING * (n + 1) * (n + 2) / 2 + 2));
  }

  void add(Point point) {
    if (Double.isFinite(point.value())) {
      kept.addLast(point);
    }
    if (kept.size() > CHOICE * fitted) {
      kept.removeFirst();
    }
  }

  private Stream<Placed> placed(TrustRegionCoordinates frame, Point centre) {
    return kept.stream()
        .map(
            point -> {
              double[] z = frame.toBall(Vectors.difference(point.x(), centre.x()));
              return new Placed(z, Vectors.dot(z, z), point.value() - centre.value());
            });
  }

  /** In loud noise, it takes all that are quick to fit. */
  Nearest nearest(TrustRegionCoordinates frame, Point centre, boolean loud) {
    List<Placed> near =
        placed(frame, centre)
            .sorted(Comparator.comparingDouble(Placed::squares))
            .limit(loud ? Math.max(fitted, MOST_FITTED) : fitted)
            .toList();
    double cap =
        OUTLIER
            * near.stream()
                .mapToDouble(one -> Math.abs(one.y()) / (1 + one.squares()))
                .sorted()
                .toArray()[near.size() / 2];
    return new Nearest(
        near.stream().map(Placed::z).toArray(double[][]::new),
        near.stream()
            .mapToDouble(one -> cap > 0 ? Math.min(one.y(), cap * (1 + one.squares())) : one.y())
            .toArray());
  }

  /**
   * The modes of Σ z z' over the near points: the last is the direction that they show least of.
   */
  QuadraticModel.Modes spread(TrustRegionCoordinates frame, Point centre) {
    double[][] moments = new double[n][n];
    placed(frame, centre)
        .filter(one -> Double.isFinite(one.squares()))
        .forEach(
            one ->
                Vectors.addOuter(
                    1 / (1 + Math.pow(one.squares() / (NEAR * NEAR), 3)), one.z(), moments));
    return QuadraticModel.modes(moments);
  }
}
