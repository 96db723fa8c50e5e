package io.optim.core.internal.convergence;

import java.util.List;

/** Not a minimum yet: the method should go on, and may learn from what was measured. */
public record Undecided(List<CurvaturePair> curvaturePairs) implements Finding {}
