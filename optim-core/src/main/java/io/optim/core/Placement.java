package io.optim.core;

import io.optim.core.internal.linear.Chunks;
import io.optim.core.internal.linear.Vectors;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Writes the point x + t d, as far as the bounds allow, in one pass over the vectors. */
final class Placement {
  private final @Nullable Bounds box;
  private final Chunks chunks;
  private final double[] copy;

  /** Each point is also written into {@code copy}, for the function to do with as it likes. */
  Placement(@Nullable Bounds box, double[] copy, @Nullable Executor executor) {
    this.box = box;
    this.copy = copy;
    chunks = new Chunks(copy.length, executor);
  }

  /** Writes x and its copy, and zeroes the gradient. */
  void place(double[] origin, double t, double[] d, double[] x, double[] gradient) {
    chunks.forEach((from, to) -> place(origin, t, d, x, gradient, from, to));
  }

  private void place(
      double[] origin, double t, double[] d, double[] x, double[] gradient, int from, int to) {
    double[] copy = this.copy;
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
      // A step that was aimed at a bound lands on it, whatever the rounding.
      boolean lands =
          step != 0 && Math.abs(ahead - origin[i]) <= Math.abs(step) * (1 + 4 * Vectors.EPSILON);
      x[i] = lands ? ahead : box.clamp(i, origin[i] + step);
      copy[i] = x[i];
      gradient[i] = 0;
    }
  }
}
