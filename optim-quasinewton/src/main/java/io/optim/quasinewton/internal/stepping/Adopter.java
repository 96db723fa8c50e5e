package io.optim.quasinewton.internal.stepping;

import io.optim.core.internal.convergence.Belief;
import io.optim.core.internal.convergence.Pair;
import java.util.List;
import java.util.Optional;

/** A direction that follows no fixed formula, and so trades models of f with the judge. */
public interface Adopter {
  /** Learns the curvature that was measured. */
  void adopt(List<Pair> lesson);

  /** Its own model, once it has learnt anything. */
  Optional<Belief> belief();
}
