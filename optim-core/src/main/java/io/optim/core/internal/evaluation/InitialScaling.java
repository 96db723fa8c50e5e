package io.optim.core.internal.evaluation;

import org.jspecify.annotations.Nullable;

/**
 * What a function estimated of its own scaling at the start of a run.
 *
 * @param scales the typical size of each variable, if it was estimated
 * @param inverseHessian the inverse Hessian up to a factor, if it was estimated
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are shared, and never compared.
record InitialScaling(double @Nullable [] scales, double @Nullable [][] inverseHessian) {
  static final InitialScaling NONE = new InitialScaling(null, null);

  /** Reads what an estimator wrote, in which zeros stand for no estimate. */
  static InitialScaling of(double[] scales, double[][] inverseHessian) {
    return new InitialScaling(
        scales[0] > 0 ? scales : null,
        inverseHessian.length > 0 && inverseHessian[0][0] > 0 ? inverseHessian : null);
  }
}
