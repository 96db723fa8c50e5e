package io.optim.lab.internal.analysis;

import io.optim.core.internal.linear.Vectors;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The order and the rate of convergence of a run, estimated from its errors e_k = ‖x_k − x*‖. Each
 * is NaN unless the run shows it clearly. The decrement of a step is ln e_k − ln e_{k+1}, which is
 * constant under linear convergence, and grows by a factor of about p at each step under order p.
 *
 * @param order the exponent p in e_{k+1} ≈ C e_k^p
 * @param rate the geometric mean of e_{k+1}/e_k near the end of the run
 */
public record ConvergenceOrder(double order, double rate) {
  /** The estimate for a run that shows neither an order nor a rate. */
  public static final ConvergenceOrder UNKNOWN = new ConvergenceOrder(Double.NaN, Double.NaN);

  /** Errors below this fraction of ‖x*‖ are ignored, since they would measure only its rounding. */
  private static final double RELATIVE_ERROR_FLOOR = 1e-12;

  /**
   * For a superlinear order, each of the last two decrements must grow by more than this factor.
   */
  private static final double MIN_GROWTH = 1.3;

  /**
   * A decrement that grows by more than this is a lucky step, since no method here has such an
   * order.
   */
  private static final double MAX_GROWTH = 3.5;

  /** For a superlinear order, the regression of ln e_{k+1} on ln e_k must have an R² above this. */
  private static final double MIN_R_SQUARED = 0.96;

  /**
   * The first error below the floor must agree with the regression too, unless it is less than this
   * fraction of the floor.
   */
  private static final double NEGLIGIBLE_FRACTION = 2e-3;

  /**
   * For a superlinear order, the last step must divide the error by more than this, or the growth
   * of the decrements may be accidental.
   */
  private static final double MIN_LAST_REDUCTION = 100;

  /** Linear convergence is recognised only over at least this many steps. */
  private static final int MIN_LINEAR_STEPS = 4;

  /** Those steps together must divide the error by at least this factor. */
  private static final double MIN_LINEAR_REDUCTION = 3;

  /**
   * Under linear convergence, the smoothed ln e_k must stay within this fraction of its total
   * decrease from a straight line.
   */
  private static final double LINEARITY_TOLERANCE = 0.08;

  /** For a tail of fewer steps, that tolerance is reduced in proportion. */
  private static final double FULL_TOLERANCE_STEPS = 4.0 * MIN_LINEAR_STEPS;

  /**
   * For the floor, ‖x*‖ counts as at least this fraction of the first error, since x* may be zero.
   */
  private static final double MIN_SIZE_FRACTION = 1e-3;

  /**
   * Estimates the order and the rate from the iterates of a run and the minimiser they approach.
   */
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
    // The estimate uses the tail of the run: the second half of the decrease in ln e, and at least
    // two steps.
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
    // The run jumped if it reached the floor although two more steps at this rate would have left
    // it far above. One that hardly moved before its jump shows no rate either.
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

  /**
   * Returns the slope of ln e_{k+1} against ln e_k over the last three steps, or NaN unless all
   * three show superlinear convergence. The first error below the floor is {@code next}, or 0 if it
   * is to be ignored.
   */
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

  /**
   * Returns whether ln e_k falls along a straight line from the given step on. Neighbouring values
   * are averaged first, which removes a zigzag such as that of steepest descent.
   */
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
    // A short tail is easily straight by accident, so its tolerance is smaller.
    double tolerance =
        LINEARITY_TOLERANCE
            * (means[0] - means[means.length - 1])
            * Math.min(1, means.length / FULL_TOLERANCE_STEPS);
    return IntStream.range(0, means.length)
        .allMatch(k -> Math.abs(means[k] - line.predict(k)) < tolerance);
  }
}
