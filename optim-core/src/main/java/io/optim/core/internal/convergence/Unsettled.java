package io.optim.core.internal.convergence;

/** Not a minimum yet: the method should go on. */
public record Unsettled(LocalModel model) implements Finding {}
