package io.optim.leastsquares.internal.search;

import io.optim.core.internal.linear.Vectors;

/** The lowest point that a search has seen, which is its answer if a limit cuts it short. */
final class LowestTrial {
  private TrialFit lowest;

  /** Begins with finite parameters whose cost is not known. */
  LowestTrial(double[] parameters) {
    lowest = new TrialFit(parameters, Double.NaN);
  }

  /** Keeps a trial if it is the lowest so far, and returns it. */
  TrialFit offer(TrialFit trial) {
    if (trial.cost() < lowest.cost() && Vectors.isFinite(trial.parameters())) {
      lowest = trial;
    }
    return trial;
  }

  double[] parameters() {
    return lowest.parameters();
  }
}
