package io.optim.examples;

import io.optim.core.Bounds;
import io.optim.core.Problem;
import io.optim.core.Result;
import io.optim.core.function.Objective;
import io.optim.quasinewton.Descent;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Fits a simulated cooling law, which has no gradient, within the bounds that make physical sense.
 */
public final class Calibration {
  private static final int MINUTES = 30;

  private Calibration() {}

  /**
   * Returns the temperature at each minute, given the rate of cooling per second and the
   * temperature of the room.
   */
  private static double[] simulate(double rate, double room) {
    return DoubleStream.iterate(90, t -> t - 60 * rate * (t - room)).limit(MINUTES).toArray();
  }

  static Result solve() {
    double[] measured = simulate(1.2e-3, 21.5);
    Objective misfit =
        p -> {
          double[] predicted = simulate(p[0], p[1]);
          return IntStream.range(0, MINUTES)
              .mapToDouble(k -> Math.pow(predicted[k] - measured[k], 2))
              .sum();
        };
    Bounds sensible = Bounds.of(new double[] {0, 0}, new double[] {0.01, 40});
    return Descent.standard().solve(Problem.minimize(misfit).from(0.005, 10).within(sensible));
  }

  /** Prints the calibrated parameters. */
  public static void main(String[] args) {
    System.out.println(solve());
  }
}
