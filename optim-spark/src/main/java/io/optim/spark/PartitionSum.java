package io.optim.spark;

import io.optim.core.internal.message.InvalidInputException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.broadcast.Broadcast;

/**
 * The task that an executor runs in each pass, which sums the losses and gradients of one
 * partition.
 */
record PartitionSum<T>(RowSum.Loss<T> loss, Broadcast<double[]> shared, PartialSum.Depth depth)
    implements Function2<Integer, Iterator<T>, Iterator<PartialSum>> {
  @Override
  public Iterator<PartialSum> call(Integer index, Iterator<T> rows) {
    double[] x = shared.value().clone();
    double[] gradient = new double[x.length];
    PartialSum sums = new PartialSum(index, x.length, depth);
    TaskContext task = TaskContext.get();
    while (rows.hasNext()) {
      if (task.isInterrupted()) {
        throw new TaskKilledException(SparkMessages.JOB_CANCELLED.message().toString());
      }
      Arrays.fill(gradient, 0);
      sums.addRow(loss.valueAndGradient(rows.next(), x, gradient), gradient);
    }
    if (!Arrays.equals(x, shared.value())) {
      throw new InvalidInputException(SparkMessages.LOSS_CHANGED_X);
    }
    return List.of(sums).iterator();
  }
}
