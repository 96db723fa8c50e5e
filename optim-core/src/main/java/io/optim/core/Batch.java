package io.optim.core;

import io.optim.core.function.BatchObjective;
import io.optim.core.function.Objective;
import io.optim.core.internal.Checks;
import io.optim.core.internal.Sharing;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.concurrent.Executor;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Calls the function on many points: through its own batch method, on an executor, or in turn. */
final class Batch {
  private final Ledger ledger;
  private final double[][] points;
  private final double[] values;
  private final boolean[] called;
  private final Thread caller = Thread.currentThread();

  /** The call at point k. */
  @FunctionalInterface
  interface Call {
    double value(int k, double[] x);
  }

  /** A batch of the first {@code count} points. */
  Batch(Ledger ledger, double[][] points, int count) {
    this.ledger = ledger;
    this.points = points;
    this.values = new double[count];
    this.called = new boolean[count];
  }

  /** Whether point k was evaluated; a stop or the time limit leaves some out. */
  boolean called(int k) {
    return k < called.length && called[k];
  }

  double value(int k) {
    return values[k];
  }

  /** Makes the call at each point, and after it whatever else is asked there. */
  void run(
      Objective objective,
      Call first,
      IntConsumer rest,
      @Nullable Executor executor,
      double[] argument) {
    Call call =
        (k, x) -> {
          double value = first.value(k, x);
          rest.accept(k);
          return value;
        };
    if (objective instanceof BatchObjective batchObjective) {
      double[] given = batchObjective.values(Vectors.copy(Arrays.copyOf(points, values.length)));
      Checks.require(
          given.length == values.length,
          "the number of values from a batch function",
          values.length + ", one for each point",
          given.length);
      System.arraycopy(given, 0, values, 0, values.length);
      IntStream.range(0, values.length).forEach(rest);
      Arrays.fill(called, true);
    } else if (executor != null && values.length > 1) {
      Sharing.run(executor, values.length - 1, values.length, k -> callOnAnyThread(call, k));
    } else {
      for (int k = 0; k < values.length && wanted(k); k++) {
        System.arraycopy(points[k], 0, argument, 0, argument.length);
        values[k] = call.value(k, argument);
        called[k] = true;
      }
    }
  }

  private void callOnAnyThread(Call call, int k) {
    if (wanted(k)) {
      values[k] = call.value(k, points[k].clone());
      called[k] = true;
    }
  }

  private boolean wanted(int k) {
    return k == 0 || !(ledger.cancelled() || caller.isInterrupted());
  }
}
