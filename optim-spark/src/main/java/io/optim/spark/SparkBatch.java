package io.optim.spark;

import io.optim.core.function.BatchObjective;
import io.optim.core.internal.Checks;
import java.io.Serializable;
import java.util.Arrays;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Evaluates a costly function at many points at once on a Spark cluster. A batch may be a
 * generation of a population method, or the points of a finite-difference gradient.
 */
public final class SparkBatch {
  /** With this property set, cancelling a job interrupts the threads of its tasks. */
  private static final String INTERRUPT_ON_CANCEL = "spark.job.interruptOnCancel";

  private SparkBatch() {}

  /** A function that can be sent to the executors. */
  @FunctionalInterface
  public interface Function extends Serializable {
    /** Returns f(x), or NaN or +∞ where f is not defined. */
    double value(double[] x);
  }

  /**
   * Returns an objective that runs one job for each batch, with one task for each point. A stop or
   * a time limit cancels the job, and interrupts the calls that are running.
   */
  public static BatchObjective of(JavaSparkContext context, Function f) {
    Checks.present("context", context);
    Checks.present("f", f);
    return points -> {
      String before = context.getLocalProperty(INTERRUPT_ON_CANCEL);
      context.setLocalProperty(INTERRUPT_ON_CANCEL, "true");
      try {
        int tasks = Math.max(1, points.length);
        return CancellableJob.run(
                () ->
                    CancellableJob.collect(
                        context.parallelize(Arrays.asList(points), tasks).map(f::value)))
            .stream()
            .mapToDouble(Double::doubleValue)
            .toArray();
      } finally {
        context.setLocalProperty(INTERRUPT_ON_CANCEL, before);
      }
    };
  }
}
