package io.optim.core.internal.convergence;

/**
 * The outcome of an {@link OptimalityCheck}: the run should end, go on, or move to a lower point.
 */
public sealed interface CheckOutcome permits Termination, Undecided, LowerPoint {}
