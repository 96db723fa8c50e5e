package io.optim.core.internal;

/**
 * Marks a function that a method has built from the user's. Its gradient is never audited, and its
 * bounds are never named in a reason: the user does not know its variables.
 */
public interface Derived {}
