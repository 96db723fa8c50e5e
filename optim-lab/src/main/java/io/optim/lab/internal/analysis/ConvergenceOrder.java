package io.optim.lab.study;

import io.optim.core.internal.linear.Vectors;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The order p in e_{k+1} ≈ C e_k^p, by a straight line through the logarithms of the last errors,
 * and the rate: their mean ratio e_{k+1}/e_k. Both are NaN if the run was too short to tell.
 */
record ConvergenceOrder(double order, double rate) {
  static final ConvergenceOrder UNKNOWN = new ConvergenceOrder(Double.NaN, Double.NaN);

  static ConvergenceOrder of(List<double[]> path, double[] minimizer) {
    // Smaller errors would measure only the rounding of the minimiser itself.
    double floor =
        1e-12 * Math.max(Vectors.norm(minimizer), 1e-3 * Vectors.distance(path.get(0), minimizer));
    double[] logs =
        path.stream()
            .mapToDouble(x -> Vectors.distance(x, minimizer))
            .takeWhile(error -> error > floor)
            .map(Math::log)
            .toArray();
    int last = logs.length - 1;
    if (last < 2) {
      return UNKNOWN;
    }
    // The tail is the second half of the fall on a log scale, and at least two steps.
    int first = last - 2;
    while (first > 0 && logs[first - 1] < logs[0] + (logs[last] - logs[0]) / 2) {
      first--;
    }
    SimpleRegression line = new SimpleRegression();
    IntStream.range(first, last).forEach(k -> line.addData(logs[k], logs[k + 1]));
    double rate = Math.exp((logs[last] - logs[first]) / (last - first));
    // A run that hardly moved, or that jumped to the answer, shows no order.
    boolean jumped =
        last + 1 < path.size()
            && logs[last] > Math.log(1e9 * floor)
            && logs[first] - logs[last] < Math.log(100);
    return jumped || !(rate < 1)
        ? UNKNOWN
        : new ConvergenceOrder(logs[first] - logs[last] > 1 ? line.getSlope() : Double.NaN, rate);
  }
}
