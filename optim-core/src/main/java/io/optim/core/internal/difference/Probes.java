package io.optim.core.internal.difference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.ToDoubleFunction;

/** Evaluates, as batches, the points around x that a finite difference needs. */
public final class Probes {
  /** A batch holds at most this many coordinates, so that memory stays linear in n. */
  private static final int MAX_BATCH_COORDINATES = 1 << 20;

  private final Function<double[][], double[]> function;
  private final DifferenceBounds bounds;
  private final List<double[]> buffers = new ArrayList<>();

  /** Probes of a batch function, which must leave its points unchanged, within the given bounds. */
  public Probes(
      Function<double[][], double[]> function,
      IntToDoubleFunction lower,
      IntToDoubleFunction upper) {
    this.function = function;
    bounds = new DifferenceBounds(lower, upper);
  }

  /** Probes of a batch function without bounds. */
  public Probes(Function<double[][], double[]> function) {
    this(function, i -> Double.NEGATIVE_INFINITY, i -> Double.POSITIVE_INFINITY);
  }

  /** Probes of a function without bounds, called on one fresh array at a time. */
  public static Probes of(ToDoubleFunction<double[]> function) {
    return new Probes(
        points -> Arrays.stream(points).map(double[]::clone).mapToDouble(function).toArray());
  }

  /** The values at {@code count} copies of x, the k-th changed by {@code move(copy, k)}. */
  double[] around(double[] x, int count, ObjIntConsumer<double[]> move) {
    double[] values = new double[count];
    int batchSize = Math.max(2, MAX_BATCH_COORDINATES / x.length);
    for (int first = 0; first < count; first += batchSize) {
      double[][] batch = new double[Math.min(batchSize, count - first)][];
      for (int k = 0; k < batch.length; k++) {
        if (k == buffers.size()) {
          buffers.add(new double[x.length]);
        }
        batch[k] = buffers.get(k);
        System.arraycopy(x, 0, batch[k], 0, x.length);
        move.accept(batch[k], first + k);
      }
      System.arraycopy(function.apply(batch), 0, values, first, batch.length);
    }
    return values;
  }

  DifferenceBounds bounds() {
    return bounds;
  }

  DifferenceBounds room() {
    return bounds;
  }
}
