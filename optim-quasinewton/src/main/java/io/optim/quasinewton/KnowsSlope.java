package io.optim.quasinewton;

/** A direction that can tell g'd without a pass over the vectors. */
interface KnowsSlope {
  /** g'd for the direction last computed, or NaN if it is not known. */
  double slope();
}
