package io.optim.core.internal;

/**
 * Marks a function of the library's own, which is cheap and gives the same value again. A journal
 * is known to be its own by a few recorded values.
 */
public interface Recomputable {}
