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
  private static final double RELATIVE_ERROR_FLOOR = 1e-12;

  /**
   * Above the first order, the last two gains must each grow by this factor, and fit a line so
   * well.
   */
  private static final double MIN_GROWTH = 1.3;

  /** A gain that grows by more is a lucky step: no method here has such an order. */
  private static final double MAX_GROWTH = 3.5;

  private static final double MIN_R_SQUARED = 0.96;

  /** The next error must be as foretold, unless it is within this part of the floor. */
  private static final double NEGLIGIBLE_FRACTION = 2e-3;

  /** And the last step must divide the error by this, or the growth of its gains may be chance. */
  private static final double MIN_LAST_REDUCTION = 100;

  /** The first order takes so many steps to show, which together divide the error by so much. */
  private static final int MIN_LINEAR_STEPS = 4;

  private static final double MIN_LINEAR_REDUCTION = 3;

  /** Their ln e must keep within this part of its fall from a line, beside a zigzag. */
  private static final double LINEARITY_TOLERANCE = 0.08;

  /** For a tail of fewer steps, that tolerance is reduced in proportion. */
  private static final double FULL_TOLERANCE_STEPS = 4.0 * MIN_LINEAR_STEPS;

  /** A minimiser at zero is taken to have this part of the way there as its size. */
  private static final double MIN_SIZE_FRACTION = 1e-3;

  /** Of a path towards a minimiser. */
  public static ConvergenceOrder of(List<double[]> path, double[] minimizer) {
    double floor =
        RELATIVE_ERROR_FLOOR
            * Math.max(
                Vectors.norm(minimizer),
                MIN_SIZE_FRACTION * Vectors.distance(path.get(0), minimizer));
    double[] logErrors =
        path.stream()
            .mapToDouble(x -> Vectors.distance(x, minimizer))
            .takeWhile(error -> error > floor)
            .map(Math::log)
            .toArray();
    int last = logErrors.length - 1;
    if (last < 2) {
      return UNKNOWN;
    }
    // The tail is the second half of the fall on a log scale, and at least two steps.
    int first = last - 2;
    while (first > 0 && logErrors[first - 1] < (logErrors[0] + logErrors[last]) / 2) {
      first--;
    }
    double rate = Math.exp((logErrors[last] - logErrors[first]) / (last - first));
    if (!(rate < 1)) {
      return UNKNOWN;
    }
    double next = last + 1 < path.size() ? Vectors.distance(path.get(last + 1), minimizer) : 0;
    double order = superlinearOrder(logErrors, next < NEGLIGIBLE_FRACTION * floor ? 0 : next);
    if (!Double.isNaN(order)) {
      return new ConvergenceOrder(order, rate);
    }
    // A run that hardly moved, and then jumped to the answer, shows no rate either.
    boolean jumped =
        last + 1 < path.size()
            && logErrors[last] + 2 * Math.log(rate)
                > Math.log(floor / Math.sqrt(RELATIVE_ERROR_FLOOR));
    return jumped && logErrors[first] - logErrors[last] < Math.log(MIN_LAST_REDUCTION)
        ? UNKNOWN
        : new ConvergenceOrder(
            !jumped && isLinear(logErrors, Math.min(first, last - MIN_LINEAR_STEPS))
                ? 1
                : Double.NaN,
            rate);
  }

  /** The slope of ln e_{k+1} on ln e_k over the last three steps, if all bear it out. */
  private static double superlinearOrder(double[] logErrors, double next) {
    int last = logErrors.length - 1;
    if (last < 3) {
      return Double.NaN;
    }
    double[] decrements =
        IntStream.rangeClosed(last - 2, last)
            .mapToDouble(k -> logErrors[k - 1] - logErrors[k])
            .toArray();
    SimpleRegression line = new SimpleRegression();
    IntStream.range(last - 3, last).forEach(k -> line.addData(logErrors[k], logErrors[k + 1]));
    return decrements[2] > Math.max(Math.log(MIN_LAST_REDUCTION), MIN_GROWTH * decrements[1])
            && decrements[1] > MIN_GROWTH * Math.abs(decrements[0])
            && decrements[2] < MAX_GROWTH * decrements[1]
            && decrements[1] < MAX_GROWTH * decrements[0]
            && line.getRSquare() > MIN_R_SQUARED
            && Math.log(next / MIN_LAST_REDUCTION) < line.predict(logErrors[last])
        ? line.getSlope()
        : Double.NaN;
  }

  /** The mean of neighbours takes out a zigzag, such as that of steepest descent. */
  private static boolean isLinear(double[] logErrors, int first) {
    int last = logErrors.length - 1;
    if (first < 0 || logErrors[first] - logErrors[last] < Math.log(MIN_LINEAR_REDUCTION)) {
      return false;
    }
    double[] means =
        IntStream.range(first, last)
            .mapToDouble(k -> (logErrors[k] + logErrors[k + 1]) / 2)
            .toArray();
    SimpleRegression line = new SimpleRegression();
    IntStream.range(0, means.length).forEach(k -> line.addData(k, means[k]));
    // A short run is soon straight by chance, so it is held to less.
    double tolerance =
        LINEARITY_TOLERANCE
            * (means[0] - means[means.length - 1])
            * Math.min(1, means.length / FULL_TOLERANCE_STEPS);
    return IntStream.range(0, means.length)
        .allMatch(k -> Math.abs(means[k] - line.predict(k)) < tolerance);
  }
}
