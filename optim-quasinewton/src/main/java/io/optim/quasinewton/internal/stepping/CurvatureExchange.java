package io.optim.quasinewton.internal.stepping;

import io.optim.core.internal.convergence.CurvaturePair;
import io.optim.core.internal.convergence.InverseHessianApproximation;
import java.util.List;
import java.util.Optional;

/**
 * The state of a direction that follows no fixed formula, and so may exchange curvature information
 * with the optimality check. Only the default direction implements this interface, which also
 * enables {@link ProjectedSearch} and {@link FiniteDifferenceGuard}.
 */
public interface CurvatureExchange {
  /** Updates the approximation with curvature pairs that the optimality check has measured. */
  void adopt(List<CurvaturePair> curvaturePairs);

  /**
   * Returns the direction's approximation of the inverse Hessian, once it has any curvature
   * information.
   */
  Optional<InverseHessianApproximation> approximation();
}
