package io.optim.examples;

import io.optim.auto.Optim;
import io.optim.core.Result;
import io.optim.core.function.Objective;
import java.util.Random;

/**
 * Minimises a loss that is measured with a random error, and so never gives the same value twice.
 */
public final class NoisyExperiment {
  static final double NOISE = 1e-3;

  private NoisyExperiment() {}

  static double trueLoss(double[] x) {
    return 1 + Math.pow(x[0] - 3, 2) + 5 * Math.pow(x[1] - x[0] / 2, 2);
  }

  static Result solve(long seed) {
    Random instrument = new Random(seed);
    Objective measured = x -> trueLoss(x) + NOISE * instrument.nextGaussian();
    return Optim.auto().minimize(measured, 1, 4);
  }

  /** Prints the best settings. The reason says which methods ran. */
  public static void main(String[] args) {
    System.out.println(solve(1));
  }
}
