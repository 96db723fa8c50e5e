package io.optim.core.internal.convergence;

import io.optim.core.Verdict;

/** A minimum or a fault. If not conclusive, a restart may still get further. */
public record Conclusion(Verdict verdict, boolean conclusive) implements Finding {}
