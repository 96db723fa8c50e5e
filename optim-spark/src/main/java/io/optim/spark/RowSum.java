package io.optim.spark;

import io.optim.core.function.DifferentiableObjective;
import io.optim.core.internal.Checks;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;

/**
 * The function f(x) = Σ loss(row, x) over distributed rows, with its gradient. Each evaluation is
 * one Spark job, which a stop or a time limit cancels. Results repeat bit for bit as long as each
 * partition has the same rows in the same order. Cache the rows, or each job computes them again.
 *
 * <p>The first pass of a run also measures how the rows' gradients vary. The standard methods take
 * the variables' scales and correlations from that pass, so features need not be standardised. They
 * cannot do so if the sum is wrapped in a function of your own, so add further terms with {@link
 * #plus}.
 */
public sealed interface RowSum extends DifferentiableObjective permits DistributedRowSum {
  /**
   * The loss of one row.
   *
   * @param <T> the type of a row
   */
  @FunctionalInterface
  interface Loss<T> extends Serializable {
    /**
     * Returns the row's loss at x, and writes its gradient into an array that arrives zeroed. Do
     * not change x, and keep neither array.
     */
    double valueAndGradient(T row, double[] x, double[] gradient);
  }

  /** Returns the sum of a loss over the rows of an RDD. */
  static <T> RowSum over(JavaRDD<T> rows, Loss<T> loss) {
    return new DistributedRowSum<>(
        Checks.present("rows", rows), Checks.present("loss", loss), List.of());
  }

  /** Returns the sum of a loss over the rows of a Dataset. */
  static <T> RowSum over(Dataset<T> rows, Loss<T> loss) {
    return over(Checks.present("rows", rows).javaRDD(), loss);
  }

  /**
   * Returns this sum plus a term that is computed on the driver, such as a penalty on the size of
   * x.
   */
  RowSum plus(DifferentiableObjective term);
}
