package io.optim.spark;

import java.io.Serializable;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;

/**
 * Rows for a logistic regression: n features in units from 1e-2 to 1e2, then the label.
 * Neighbouring features have the given correlation.
 */
record LogisticRows(int n, double correlation) implements Serializable {
  static final RowSum.Loss<double[]> LOGISTIC =
      (row, x, gradient) -> {
        double margin = 0;
        for (int j = 0; j < x.length; j++) {
          margin += row[j] * x[j];
        }
        double slope = 1 / (1 + Math.exp(-margin)) - row[x.length];
        for (int j = 0; j < x.length; j++) {
          gradient[j] = slope * row[j];
        }
        return Math.max(margin, 0)
            + Math.log1p(Math.exp(-Math.abs(margin)))
            - row[x.length] * margin;
      };

  double[] row(long index) {
    SplittableRandom random = new SplittableRandom(index);
    Random truth = new Random(1);
    double[] row = new double[n + 1];
    double feature = random.nextGaussian();
    double margin = 0;
    for (int j = 0; j < n; j++) {
      feature =
          correlation * feature + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
      row[j] = feature * Math.pow(10, truth.nextDouble(-2, 2));
      margin += feature * truth.nextDouble(-4, 4) / Math.sqrt(n);
    }
    row[n] = random.nextDouble() < 1 / (1 + Math.exp(-margin)) ? 1 : 0;
    return row;
  }

  JavaRDD<double[]> rows(long count, int partitions) {
    return Cluster.CONTEXT
        .parallelize(IntStream.range(0, partitions).boxed().toList(), partitions)
        .flatMap(
            part ->
                LongStream.range(count * part / partitions, count * (part + 1) / partitions)
                    .mapToObj(this::row)
                    .iterator())
        .cache();
  }
}
