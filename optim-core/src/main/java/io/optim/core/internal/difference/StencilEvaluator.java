package io.optim.core.internal.difference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.ToDoubleFunction;

/**
 * Evaluates the points of a finite-difference stencil in batches, and knows the bounds that they
 * must respect.
 */
public final class StencilEvaluator {
  /** The most coordinates in one batch (8 MB), so that memory stays linear in n. */
  private static final int MAX_BATCH_COORDINATES = 1 << 20;

  private final Function<double[][], double[]> function;
  private final DifferenceBounds bounds;
  private final List<double[]> buffers = new ArrayList<>();

  /**
   * Wraps a function that evaluates batches within the given bounds. The function must not change
   * the points.
   */
  public StencilEvaluator(
      Function<double[][], double[]> function,
      IntToDoubleFunction lower,
      IntToDoubleFunction upper) {
    this.function = function;
    bounds = new DifferenceBounds(lower, upper);
  }

  /** Wraps a function that evaluates batches and has no bounds. */
  public StencilEvaluator(Function<double[][], double[]> function) {
    this(function, i -> Double.NEGATIVE_INFINITY, i -> Double.POSITIVE_INFINITY);
  }

  /** Wraps a function of one point that has no bounds. Each call gets a fresh array. */
  public static StencilEvaluator of(ToDoubleFunction<double[]> function) {
    return new StencilEvaluator(
        points -> Arrays.stream(points).map(double[]::clone).mapToDouble(function).toArray());
  }

  /** Evaluates {@code count} copies of x, after {@code move(copy, k)} has changed the k-th copy. */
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
}
