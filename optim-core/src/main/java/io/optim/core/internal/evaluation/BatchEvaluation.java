package io.optim.core.internal.evaluation;

import io.optim.core.function.BatchObjective;
import io.optim.core.function.Residuals;
import io.optim.core.internal.CancellationToken;
import io.optim.core.internal.Checks;
import io.optim.core.internal.ParallelLoop;
import io.optim.core.internal.constraint.ConstraintSet;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.problem.ProblemDefinition;
import io.optim.core.internal.recording.JournalRecorder;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the functions, without derivatives, at as many of some points as the budget allows.
 * Points that the journal holds are answered from it. The rest go to the objective's own batch
 * method if it has one, to the executor if there is one, and otherwise to the objective in turn.
 */
final class BatchEvaluation {
  private static final double[] NONE = {};

  private final ProblemDefinition problem;
  private final EvaluationBudget budget;
  private final @Nullable JournalRecorder recorder;
  private final @Nullable ConstraintSet constraints;

  /** The objective, if its residuals are wanted too. */
  private final @Nullable Residuals residualFunction;

  private final double[][] points;
  private final double[] values;
  private final double[][] constraintValues;
  private final double[][] residuals;
  private final boolean[] evaluated;
  private final Thread driver = Thread.currentThread();
  private volatile boolean abandoned;
  private volatile @Nullable RunTermination termination;

  BatchEvaluation(
      ProblemDefinition problem,
      EvaluationBudget budget,
      @Nullable JournalRecorder recorder,
      double[][] points,
      boolean withResiduals) {
    this.problem = problem;
    this.budget = budget;
    this.recorder = recorder;
    this.points = points;
    constraints = problem.constraints();
    residualFunction = withResiduals ? problem.capabilities().residuals() : null;
    values = new double[(int) Math.min(points.length, budget.remaining())];
    constraintValues = new double[constraints == null ? 0 : values.length][];
    residuals = new double[withResiduals ? values.length : 0][];
    evaluated = new boolean[values.length];
  }

  /** Returns whether point k was evaluated. A stop or a limit leaves some points out. */
  boolean isEvaluated(int k) {
    return k < evaluated.length && evaluated[k];
  }

  double value(int k) {
    return values[k];
  }

  double[] constraintValues(int k) {
    return constraintValues.length == 0 ? NONE : constraintValues[k];
  }

  double[] residuals(int k) {
    return residuals.length == 0 ? NONE : residuals[k];
  }

  /** Throws the signal that cancelled a call in progress, if there was one. */
  void rethrowTermination() {
    RunTermination signal = termination;
    if (signal != null) {
      throw signal;
    }
  }

  /** Evaluates the points. Calls that are made in turn pass each in the given array. */
  void run(double[] argument) {
    for (int k = 0; recorder != null && k < values.length; k++) {
      recall(recorder, k);
    }
    BatchObjective batch = problem.capabilities().batch();
    Executor executor = problem.executor();
    if (batch != null) {
      callTogether(batch);
    } else if (executor != null && values.length > 1) {
      CancellationToken run = CancellationToken.current();
      ParallelLoop.run(
          executor,
          values.length - 1,
          values.length,
          k -> new CancellableCall(run, k).execute(),
          () -> abandoned = true);
    } else if (budget.evaluations() == 0) {
      // Only the first of these points is the run's first call, so each needs a token of its own.
      IntStream.range(0, values.length)
          .forEach(k -> new CancellableCall(CancellationToken.current(), k).execute());
    } else {
      for (int k = 0; k < values.length; k++) {
        call(k, argument);
      }
    }
  }

  private void recall(JournalRecorder journal, int k) {
    if (constraints != null) {
      constraintValues[k] = new double[constraints.size()];
    }
    if (residualFunction != null) {
      residuals[k] = new double[residualFunction.count()];
    }
    Optional<Double> value =
        journal.recall(callNumber(k), kind(), points[k], constraintValues(k), residuals(k));
    evaluated[k] = value.isPresent();
    values[k] = value.orElse(Double.NaN);
  }

  private void callTogether(BatchObjective batch) {
    int[] pending = IntStream.range(0, values.length).filter(k -> !evaluated[k]).toArray();
    long startTime = System.nanoTime();
    try {
      double[] given =
          pending.length == 0
              ? NONE
              : batch.values(
                  Arrays.stream(pending).mapToObj(k -> points[k].clone()).toArray(double[][]::new));
      Checks.require(
          given.length == pending.length,
          EvaluationMessages.BATCH_SIZE,
          EvaluationMessages.ONE_FOR_EACH_POINT.with(pending.length),
          given.length);
      for (int i = 0; i < pending.length; i++) {
        // The journal is told the batch's time once, with its last point.
        complete(pending[i], given[i], i + 1 == pending.length ? startTime : now());
      }
    } catch (RunTermination signal) {
      termination = signal;
    }
  }

  private void call(int k, double[] argument) {
    if (evaluated[k] || (k > 0 && (abandoned || budget.isCancelled() || driver.isInterrupted()))) {
      return;
    }
    long startTime = now();
    System.arraycopy(points[k], 0, argument, 0, argument.length);
    try {
      if (residualFunction != null) {
        residuals[k] = residualFunction.at(argument);
        complete(k, Vectors.dot(residuals[k], residuals[k]), startTime);
      } else {
        complete(k, problem.objective().value(argument), startTime);
      }
    } catch (RunTermination signal) {
      termination = termination == null ? signal : termination;
      abandoned = true;
    }
  }

  /** Takes the objective's value at point k, evaluates the constraints there, and records both. */
  private void complete(int k, double value, long startTime) {
    values[k] = value;
    if (constraints != null) {
      constraintValues[k] = constraints.evaluate(points[k], null);
    }
    if (recorder != null) {
      recorder.record(
          callNumber(k), startTime, kind(), points[k], value, constraintValues(k), residuals(k));
    }
    evaluated[k] = true;
  }

  /** Reading the clock costs as much as a cheap function, and only a journal needs it. */
  private long now() {
    return recorder == null ? 0 : System.nanoTime();
  }

  private long callNumber(int k) {
    return budget.totalEvaluations() + k + 1;
  }

  private String kind() {
    return residualFunction == null
        ? JournalRecorder.VALUES
        : JournalRecorder.VALUES + JournalRecorder.RESIDUALS;
  }

  /** The call at point k with a cancellation token of its own, which it needs on another thread. */
  private final class CancellableCall extends CancellationToken {
    private final CancellationToken run;
    private final int k;

    CancellableCall(CancellationToken run, int k) {
      this.run = run;
      this.k = k;
    }

    void execute() {
      try {
        runAsCurrent(() -> call(k, new double[points[k].length]));
      } finally {
        // If the run's very first call throws, the others are not worth waiting for.
        if (!evaluated[k] && isFirstCall()) {
          abandoned = true;
        }
      }
    }

    @Override
    public void checkpoint() {
      run.checkpoint();
      budget.checkCallMayContinue(abandoned);
    }

    @Override
    public boolean isFirstCall() {
      return k == 0 && run.isFirstCall();
    }
  }
}
