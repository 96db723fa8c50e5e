package io.optim.core.internal.convergence;

import java.util.List;

/**
 * The outcome that the point is not a minimum yet. The method should go on, and may update its
 * model with the curvature that was measured.
 */
public record Undecided(List<CurvaturePair> curvaturePairs) implements CheckOutcome {}
