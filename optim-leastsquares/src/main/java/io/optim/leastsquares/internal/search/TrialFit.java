package io.optim.leastsquares.internal.search;

/** Values for all the parameters, and their cost: +∞ where the model is not finite. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record TrialFit(double[] parameters, double cost) {
  TrialFit {
    cost = Double.isNaN(cost) ? Double.POSITIVE_INFINITY : cost;
  }
}
