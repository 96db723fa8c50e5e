package io.optim.core;

import static io.optim.core.internal.message.Message.literal;

import io.optim.core.function.BatchObjective;
import io.optim.core.function.Objective;
import io.optim.core.function.Residuals;
import io.optim.core.internal.CancellationToken;
import io.optim.core.internal.Checks;
import io.optim.core.internal.ParallelLoop;
import io.optim.core.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates many points: from the journal, through the function's own batch method, on an executor,
 * or in turn.
 */
final class Batch {
  private static final double[] NONE = {};

  private final Ledger ledger;
  private final Objective objective;
  private final @Nullable ConstraintSet constraints;
  private final @Nullable Recorder recorder;
  private final double[][] points;
  private final double[] values;
  private final double[][] rows;
  private final double[][] residuals;
  private final boolean[] called;
  private final Thread caller = Thread.currentThread();
  private volatile boolean abandoned;
  private volatile @Nullable Halt halt;

  /** A batch of as many of the points as the limits allow. */
  Batch(Ledger ledger, Problem problem, double[][] points, boolean withResiduals) {
    this.ledger = ledger;
    this.points = points;
    objective = problem.objective();
    constraints = problem.constraintSet();
    recorder = ledger.recorder();
    values = new double[(int) Math.min(points.length, ledger.remaining())];
    rows = new double[constraints == null ? 0 : values.length][];
    residuals = new double[withResiduals ? values.length : 0][];
    called = new boolean[values.length];
  }

  /** Whether point k was evaluated; a stop or a limit leaves some out. */
  boolean called(int k) {
    return k < called.length && called[k];
  }

  double value(int k) {
    return values[k];
  }

  /** The values of the constraints at point k. */
  double[] rows(int k) {
    return rows.length == 0 ? NONE : rows[k];
  }

  /** The residuals at point k, if they were asked for. */
  double[] residuals(int k) {
    return residuals.length == 0 ? NONE : residuals[k];
  }

  /** Throws the signal that ended a call in its course, if there was one. */
  void haltIfCutShort() {
    Halt signal = halt;
    if (signal != null) {
      throw signal;
    }
  }

  void run(@Nullable Executor executor, double[] argument) {
    for (int k = 0; recorder != null && k < values.length; k++) {
      recall(recorder, k);
    }
    if (objective instanceof BatchObjective together) {
      callTogether(together);
    } else if (executor != null && values.length > 1) {
      CancellationToken run = CancellationToken.current();
      ParallelLoop.run(
          executor,
          values.length - 1,
          values.length,
          k -> new Errand(run, k).carryOut(),
          () -> abandoned = true);
    } else if (ledger.count() == 0) {
      IntStream.range(0, values.length)
          .forEach(k -> new Errand(CancellationToken.current(), k).carryOut());
    } else {
      for (int k = 0; k < values.length; k++) {
        call(k, argument);
      }
    }
  }

  private void recall(Recorder journal, int k) {
    if (constraints != null) {
      rows[k] = new double[constraints.size()];
    }
    if (residuals.length > 0) {
      residuals[k] = new double[((Residuals) objective).count()];
    }
    Optional<Double> value = journal.recall(number(k), kind(), points[k], rows(k), residuals(k));
    called[k] = value.isPresent();
    values[k] = value.orElse(Double.NaN);
  }

  private void callTogether(BatchObjective together) {
    int[] open = IntStream.range(0, values.length).filter(k -> !called[k]).toArray();
    long begun = System.nanoTime();
    try {
      double[] given =
          open.length == 0
              ? NONE
              : together.values(
                  Arrays.stream(open).mapToObj(k -> points[k].clone()).toArray(double[][]::new));
      Checks.require(
          given.length == open.length,
          literal("the number of values from a batch function"),
          literal(open.length + ", one for each point"),
          given.length);
      for (int i = 0; i < open.length; i++) {
        // The time of the batch counts once, when all of it is written.
        complete(open[i], given[i], i + 1 == open.length ? begun : now());
      }
    } catch (Halt signal) {
      halt = signal;
    }
  }

  private void call(int k, double[] argument) {
    if (called[k] || (k > 0 && (abandoned || ledger.cancelled() || caller.isInterrupted()))) {
      return;
    }
    long begun = now();
    System.arraycopy(points[k], 0, argument, 0, argument.length);
    try {
      if (residuals.length > 0) {
        residuals[k] = ((Residuals) objective).at(argument);
        complete(k, Vectors.dot(residuals[k], residuals[k]), begun);
      } else {
        complete(k, objective.value(argument), begun);
      }
    } catch (Halt signal) {
      halt = halt == null ? signal : halt;
      abandoned = true;
    }
  }

  /** Asks whatever else is asked at point k. */
  private void complete(int k, double value, long begun) {
    values[k] = value;
    if (constraints != null) {
      rows[k] = constraints.evaluate(points[k], null);
    }
    if (recorder != null) {
      recorder.record(number(k), begun, kind(), points[k], value, rows(k), residuals(k));
    }
    called[k] = true;
  }

  /** Only a journal needs the time, which costs as much as a cheap function. */
  private long now() {
    return recorder == null ? 0 : System.nanoTime();
  }

  private long number(int k) {
    return ledger.wholeCount() + k + 1;
  }

  private String kind() {
    return residuals.length == 0 ? Recorder.VALUES : Recorder.VALUES + Recorder.RESIDUALS;
  }

  /** The call at point k with an overseer of its own, as it needs on another thread. */
  private final class Errand extends CancellationToken {
    private final CancellationToken run;
    private final int k;

    Errand(CancellationToken run, int k) {
      this.run = run;
      this.k = k;
    }

    void carryOut() {
      try {
        oversee(() -> call(k, new double[points[k].length]));
      } finally {
        // If the very first call throws, the others are not worth waiting for.
        if (!called[k] && isFirstCall()) {
          abandoned = true;
        }
      }
    }

    @Override
    public void checkpoint() {
      run.checkpoint();
      ledger.haltIfOver(abandoned);
    }

    @Override
    public boolean isFirstCall() {
      return k == 0 && run.isFirstCall();
    }
  }
}
