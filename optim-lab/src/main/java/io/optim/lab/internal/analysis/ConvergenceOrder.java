package io.optim.lab.internal.analysis;

import io.optim.core.internal.linear.Vectors;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * How the errors e_k = ‖x_k − x*‖ of a run fall. Each figure is NaN unless the run shows it.
 *
 * @param order p in e_{k+1} ≈ C e_k^p
 * @param rate the mean of e_{k+1}/e_k
 */
public record ConvergenceOrder(double order, double rate) {
  /** Neither figure. */
  public static final ConvergenceOrder UNKNOWN = new ConvergenceOrder(Double.NaN, Double.NaN);

  /** Smaller errors, as a part of x*, would measure only its own rounding. */
  private static final double FLOOR = 1e-12;

  /**
   * Above the first order, the last two gains must each grow by this factor, and fit a line so
   * well.
   */
  private static final double LEAST_GROWTH = 1.3;

  /** A gain that grows by more is a lucky step: no method here has such an order. */
  private static final double MOST_GROWTH = 3.5;

  private static final double LEAST_R_SQUARED = 0.96;

  /** The next error must be as foretold, unless it is within this part of the floor. */
  private static final double ROUNDING = 2e-3;

  /** And the last step must divide the error by this, or the growth of its gains may be chance. */
  private static final double LEAST_LEAP = 100;

  /** The first order takes so many steps to show, which together divide the error by so much. */
  private static final int LEAST_STEPS = 4;

  private static final double LEAST_FALL = 3;

  /** Their ln e must keep within this part of its fall from a line, beside a zigzag. */
  private static final double STRAIGHT = 0.08;

  /** For a tail of fewer steps, that tolerance is reduced in proportion. */
  private static final double FULL_TOLERANCE_STEPS = 4.0 * LEAST_STEPS;

  /** A minimiser at zero is taken to have this part of the way there as its size. */
  private static final double PART_OF_WAY = 1e-3;

  /** Of a path towards a minimiser. */
  public static ConvergenceOrder of(List<double[]> path, double[] minimizer) {
    double floor =
        FLOOR
            * Math.max(
                Vectors.norm(minimizer), PART_OF_WAY * Vectors.distance(path.get(0), minimizer));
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
    while (first > 0 && logs[first - 1] < (logs[0] + logs[last]) / 2) {
      first--;
    }
    double rate = Math.exp((logs[last] - logs[first]) / (last - first));
    if (!(rate < 1)) {
      return UNKNOWN;
    }
    double next = last + 1 < path.size() ? Vectors.distance(path.get(last + 1), minimizer) : 0;
    double higher = higherOrder(logs, next < ROUNDING * floor ? 0 : next);
    if (!Double.isNaN(higher)) {
      return new ConvergenceOrder(higher, rate);
    }
    // A run that hardly moved, and then jumped to the answer, shows no rate either.
    boolean jumped =
        last + 1 < path.size()
            && logs[last] + 2 * Math.log(rate) > Math.log(floor / Math.sqrt(FLOOR));
    return jumped && logs[first] - logs[last] < Math.log(LEAST_LEAP)
        ? UNKNOWN
        : new ConvergenceOrder(
            !jumped && isStraight(logs, Math.min(first, last - LEAST_STEPS)) ? 1 : Double.NaN,
            rate);
  }

  /** The slope of ln e_{k+1} on ln e_k over the last three steps, if all bear it out. */
  private static double higherOrder(double[] logs, double next) {
    int last = logs.length - 1;
    if (last < 3) {
      return Double.NaN;
    }
    double[] gains =
        IntStream.rangeClosed(last - 2, last).mapToDouble(k -> logs[k - 1] - logs[k]).toArray();
    SimpleRegression line = new SimpleRegression();
    IntStream.range(last - 3, last).forEach(k -> line.addData(logs[k], logs[k + 1]));
    return gains[2] > Math.max(Math.log(LEAST_LEAP), LEAST_GROWTH * gains[1])
            && gains[1] > LEAST_GROWTH * Math.abs(gains[0])
            && gains[2] < MOST_GROWTH * gains[1]
            && gains[1] < MOST_GROWTH * gains[0]
            && line.getRSquare() > LEAST_R_SQUARED
            && Math.log(next / LEAST_LEAP) < line.predict(logs[last])
        ? line.getSlope()
        : Double.NaN;
  }

  /** The mean of neighbours takes out a zigzag, such as that of steepest descent. */
  private static boolean isStraight(double[] logs, int first) {
    int last = logs.length - 1;
    if (first < 0 || logs[first] - logs[last] < Math.log(LEAST_FALL)) {
      return false;
    }
    double[] means =
        IntStream.range(first, last).mapToDouble(k -> (logs[k] + logs[k + 1]) / 2).toArray();
    SimpleRegression line = new SimpleRegression();
    IntStream.range(0, means.length).forEach(k -> line.addData(k, means[k]));
    // A short run is soon straight by chance, so it is held to less.
    double room =
        STRAIGHT
            * (means[0] - means[means.length - 1])
            * Math.min(1, means.length / FULL_TOLERANCE_STEPS);
    return IntStream.range(0, means.length)
        .allMatch(k -> Math.abs(means[k] - line.predict(k)) < room);
  }
}
