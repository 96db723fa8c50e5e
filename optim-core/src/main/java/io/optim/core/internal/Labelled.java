package io.optim.core.internal;

/**
 * Marks a function whose {@code toString()} tells it from any other. Journals store that text, so
 * it must stay the same in every release.
 */
public interface Labelled {}
