package io.optim.spark;

import java.util.Comparator;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.stream.StreamSupport;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;

/**
 * Adds partial sums in a tree whose shape depends only on their number. Spark's own reductions add
 * the sums in the order of their arrival, so their last bits change from job to job.
 */
final class ReductionTree {
  /**
   * The most partial sums that one machine holds and adds. Each further level of the tree costs a
   * shuffle.
   */
  static final int FAN_IN = 32;

  private ReductionTree() {}

  /**
   * Adds one partial sum from each partition, in a single job. The result is empty if there are no
   * partitions.
   */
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
