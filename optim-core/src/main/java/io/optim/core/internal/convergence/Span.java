package io.optim.core.internal.convergence;

import io.optim.core.Evaluator;
import io.optim.core.Point;
import io.optim.core.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The directions in which a run has seen its gradient change. A run reaches a saddle only by never
 * leaving a subspace, as when its start shares a symmetry with f, and this shows whether it has.
 */
final class Span {
  /** A change is new if this part of it is, which is far more than rounding leaks. */
  private static final double NOVELTY = 1e-4;

  private final Evaluator f;
  private final List<double[]> basis = new ArrayList<>();

  Span(Evaluator f) {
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
            CandidatePoint.isHeld(f, to, i)
                ? 0
                : (to.gradient()[i] - from.gradient()[i])
                    * Vectors.magnitude(f.start(i), f.scale(i)));
    double whole = Vectors.norm(y);
    for (double[] q : basis) {
      Vectors.addScaled(y, -Vectors.dot(q, y), q, y);
    }
    double fresh = Vectors.norm(y);
    if (fresh > NOVELTY * whole) {
      Vectors.scale(1 / fresh, y, y);
      basis.add(y);
    }
  }

  int dimension() {
    return basis.size();
  }
}
