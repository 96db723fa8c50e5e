package io.optim.core.internal.convergence;

/** What the {@link OptimalityCheck} found around a point. */
public sealed interface Finding permits Termination, Undecided, LowerPoint {}
