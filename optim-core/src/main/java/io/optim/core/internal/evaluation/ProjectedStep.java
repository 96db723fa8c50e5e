package io.optim.core.internal.evaluation;

import io.optim.core.Bounds;
import io.optim.core.internal.linear.Chunks;
import io.optim.core.internal.linear.Vectors;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Computes the projection of origin + t d onto the bounds, in one pass over the vectors. */
final class ProjectedStep {
  /** A step that comes within this factor of reaching a bound was aimed at it, and lands on it. */
  private static final double LANDING_FACTOR = 1 + 4 * Vectors.EPSILON;

  private final @Nullable Bounds box;
  private final Chunks chunks;
  private final double[] argument;

  /** Each point is also written into {@code argument}, which the user's function may overwrite. */
  ProjectedStep(@Nullable Bounds box, double[] argument, @Nullable Executor executor) {
    this.box = box;
    this.argument = argument;
    chunks = new Chunks(argument.length, executor);
  }

  /**
   * Writes the point into x and into the argument, and sets the gradient to zero. Returns false if
   * a coordinate is NaN, which x'x shows while each chunk is still in the cache.
   */
  boolean write(double[] origin, double t, double[] d, double[] x, double[] gradient) {
    return !Double.isNaN(
        chunks.sum(
            (from, to) -> {
              write(origin, t, d, x, gradient, from, to);
              return Vectors.dot(x, x, from, to);
            }));
  }

  private void write(
      double[] origin, double t, double[] d, double[] x, double[] gradient, int from, int to) {
    double[] copy = argument;
    if (box == null) {
      for (int i = from; i < to; i++) {
        double moved = origin[i] + t * d[i];
        x[i] = moved;
        copy[i] = moved;
        gradient[i] = 0;
      }
      return;
    }
    for (int i = from; i < to; i++) {
      double step = t * d[i];
      double ahead = step > 0 ? box.upper(i) : box.lower(i);
      boolean lands = step != 0 && Math.abs(ahead - origin[i]) <= Math.abs(step) * LANDING_FACTOR;
      x[i] = lands ? ahead : box.clamp(i, origin[i] + step);
      copy[i] = x[i];
      gradient[i] = 0;
    }
  }
}
