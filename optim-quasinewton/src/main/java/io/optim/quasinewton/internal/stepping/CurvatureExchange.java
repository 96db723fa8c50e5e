package io.optim.quasinewton.internal.stepping;

import io.optim.core.internal.convergence.CurvaturePair;
import io.optim.core.internal.convergence.InverseHessianApproximation;
import java.util.List;
import java.util.Optional;

/** A direction that follows no fixed formula, and so trades models of f with the judge. */
public interface CurvatureExchange {
  /** Learns the curvature that was measured. */
  void adopt(List<CurvaturePair> curvaturePairs);

  /** Its own model, once it has learnt anything. */
  Optional<InverseHessianApproximation> approximation();
}
