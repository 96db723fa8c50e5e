package io.optim.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.optim.auto.Optim;
import io.optim.core.Result;
import java.util.Arrays;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Compares a logistic regression with MLlib's, and prints the rows of the table in
 * docs/benchmarks.md.
 */
@ExtendWith(Cluster.class)
class MllibComparisonTest {
  private static final int N = 100;

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.9})
  void convergesIn25PassesAndNoHigherThanMllib(double correlation) throws Exception {
    JavaRDD<double[]> rows = new LogisticRows(N, correlation).rows(200_000, 2);
    assertThat(rows.count()).isEqualTo(200_000);
    RowSum loss = RowSum.over(rows, LogisticRows.LOGISTIC);
    int first = Cluster.jobs();
    long begun = System.nanoTime();
    Result ours = Optim.auto().minimize(loss, new double[N]);
    int passes = Cluster.jobs() - first;
    long middle = System.nanoTime();
    Dataset<Row> table =
        Cluster.SESSION.createDataFrame(
            rows.map(row -> RowFactory.create(row[N], Vectors.dense(Arrays.copyOf(row, N)))),
            new StructType().add("label", "double").add("features", SQLDataTypes.VectorType()));
    double[] theirs =
        new LogisticRegression().setFitIntercept(false).fit(table).coefficients().toArray();
    long end = System.nanoTime();
    int theirPasses = Cluster.jobs() - first - passes;
    double theirValue = loss.value(theirs);
    rows.unpersist();
    System.out.printf(
        "| %s | %d | %.1f | %d | %.1f | %.2g |%n",
        correlation,
        passes,
        (middle - begun) / 1e9,
        theirPasses,
        (end - middle) / 1e9,
        (theirValue - ours.value()) / ours.value());
    assertThat(ours.converged()).as("%s", ours).isTrue();
    assertThat(passes).isEqualTo(ours.evaluations()).isLessThanOrEqualTo(25);
    assertThat(ours.value()).isLessThanOrEqualTo(theirValue);
  }
}
