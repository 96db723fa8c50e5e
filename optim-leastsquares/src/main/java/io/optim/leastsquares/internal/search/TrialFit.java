package io.optim.leastsquares.internal.search;

/**
 * Values for all the parameters, with their cost. The cost is +∞ where the model is not finite, so
 * that such a trial ranks last.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record TrialFit(double[] parameters, double cost) {
  TrialFit {
    cost = Double.isNaN(cost) ? Double.POSITIVE_INFINITY : cost;
  }
}
