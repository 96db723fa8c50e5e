package io.optim.spark;

import io.optim.core.function.DifferentiableObjective;
import io.optim.core.internal.Checks;
import io.optim.core.internal.linear.Vectors;
import io.optim.core.internal.message.InvalidInputException;
import io.optim.core.internal.traits.FunctionTraits;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * The implementation of {@link RowSum} on the driver. It broadcasts x, runs one job over the rows,
 * and adds the terms that are computed locally.
 */
final class DistributedRowSum<T> implements RowSum, FunctionTraits.Source {
  private final JavaRDD<T> rows;
  private final Loss<T> loss;
  private final List<DifferentiableObjective> terms;

  /**
   * The pass that estimated the scaling, which is kept to serve as the next evaluation if that is
   * at the same point.
   */
  private final AtomicReference<@Nullable Pass> cachedPass = new AtomicReference<>();

  @SuppressWarnings("ArrayRecordComponent") // A pass is never compared as a whole.
  private record Pass(double[] x, PartialSum sums) {}

  DistributedRowSum(JavaRDD<T> rows, Loss<T> loss, List<DifferentiableObjective> terms) {
    this.rows = rows;
    this.loss = loss;
    this.terms = terms;
  }

  @Override
  public RowSum plus(DifferentiableObjective term) {
    return new DistributedRowSum<>(
        rows,
        loss,
        Stream.concat(terms.stream(), Stream.of(Checks.present("term", term))).toList());
  }

  @Override
  public void checkDimension(int dimension) {
    terms.forEach(term -> term.checkDimension(dimension));
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    Pass earlier = cachedPass.getAndSet(null);
    PartialSum sums =
        earlier != null && Arrays.equals(earlier.x(), x)
            ? earlier.sums()
            : pass(x, PartialSum.Depth.GRADIENT);
    System.arraycopy(sums.gradient, 0, gradient, 0, x.length);
    return sums.value() + addTerms(x, gradient);
  }

  private double addTerms(double[] x, double[] gradient) {
    double value = 0;
    for (DifferentiableObjective term : terms) {
      double[] termGradient = new double[x.length];
      value += term.valueAndGradient(x.clone(), termGradient);
      Vectors.addScaled(gradient, 1, termGradient, gradient);
    }
    return value;
  }

  @Override
  public FunctionTraits traits() {
    return FunctionTraits.NONE.withScaling(this::estimateScaling);
  }

  private void estimateScaling(double[] x, double[] scales, double[][] inverseHessian) {
    PartialSum sums =
        pass(x, inverseHessian.length > 0 ? PartialSum.Depth.PRODUCTS : PartialSum.Depth.SQUARES);
    cachedPass.set(new Pass(x.clone(), sums));
    new OuterProductHessian(sums, x, this::addTerms).write(scales, inverseHessian);
  }

  private PartialSum pass(double[] x, PartialSum.Depth depth) {
    return CancellableJob.run(() -> job(x, depth));
  }

  private PartialSum job(double[] x, PartialSum.Depth depth)
      throws ExecutionException, InterruptedException {
    Broadcast<double[]> shared =
        JavaSparkContext.fromSparkContext(rows.context()).broadcast(x.clone());
    try {
      return ReductionTree.sum(
              rows.mapPartitionsWithIndex(new PartitionSum<>(loss, shared, depth), false))
          .filter(sums -> sums.count > 0)
          .orElseThrow(() -> new InvalidInputException(SparkMessages.NO_ROWS));
    } finally {
      if (!rows.context().isStopped()) {
        CancellableJob.cleanUp(shared::destroy);
      }
    }
  }
}
