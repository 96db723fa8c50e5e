package io.optim.core.internal.convergence;

/** What the {@link Examiner} found around a point. */
public sealed interface Finding permits Conclusion, Unsettled, Downhill {}
