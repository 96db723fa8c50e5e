package io.optim.core.internal.convergence;

import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The subspace spanned by the changes in the gradient during a run, kept as an orthonormal basis by
 * Gram-Schmidt. A descent method converges to a saddle only if it never leaves some subspace, as
 * happens when the start shares a symmetry with f. The dimension shows whether that may be so.
 */
final class ExploredSubspace {
  /**
   * A change adds a dimension if this fraction of it lies outside the subspace. That is far more
   * than rounding errors contribute.
   */
  private static final double INDEPENDENCE_TOLERANCE = 1e-4;

  private final Evaluator f;
  private final List<double[]> basis = new ArrayList<>();

  ExploredSubspace(Evaluator f) {
    this.f = f;
  }

  void record(Point from, Point to) {
    if (basis.size() == f.dimension()) {
      return;
    }
    double[] y = new double[f.dimension()];
    Arrays.setAll(
        y,
        i ->
            CandidatePoint.isBinding(f, to, i)
                ? 0
                : (to.gradient()[i] - from.gradient()[i])
                    * Vectors.magnitude(f.start(i), f.scale(i)));
    double norm = Vectors.norm(y);
    for (double[] q : basis) {
      Vectors.addScaled(y, -Vectors.dot(q, y), q, y);
    }
    double orthogonalNorm = Vectors.norm(y);
    if (orthogonalNorm > INDEPENDENCE_TOLERANCE * norm) {
      Vectors.scale(1 / orthogonalNorm, y, y);
      basis.add(y);
    }
  }

  int dimension() {
    return basis.size();
  }
}
