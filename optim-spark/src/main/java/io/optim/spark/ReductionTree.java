package io.optim.spark;

import java.util.Comparator;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.stream.StreamSupport;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;

/**
 * Adds partial sums in a tree that depends only on their number. Spark's own reductions add them as
 * they arrive, so their last bits change from job to job.
 */
final class ReductionTree {
  /** No machine holds more partial sums than this. Each further level costs a shuffle. */
  static final int FAN_IN = 32;

  private ReductionTree() {}

  /** The sum of one partial from each partition, in one job; empty if there are none. */
  static Optional<PartialSum> sum(JavaRDD<PartialSum> leaves)
      throws ExecutionException, InterruptedException {
    JavaRDD<PartialSum> level = leaves;
    while (level.getNumPartitions() > FAN_IN) {
      int parents = (level.getNumPartitions() + FAN_IN - 1) / FAN_IN;
      level =
          level
              .keyBy(partial -> partial.index / FAN_IN)
              .groupByKey(new HashPartitioner(parents))
              .values()
              .map(ReductionTree::parent);
    }
    return inOrder(CancellableJob.collect(level));
  }

  private static PartialSum parent(Iterable<PartialSum> children) {
    PartialSum sum = inOrder(children).orElseThrow();
    sum.index /= FAN_IN;
    return sum;
  }

  private static Optional<PartialSum> inOrder(Iterable<PartialSum> partials) {
    return StreamSupport.stream(partials.spliterator(), false)
        .sorted(Comparator.comparingInt(partial -> partial.index))
        .reduce(PartialSum::merge);
  }
}
