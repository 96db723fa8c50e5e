/**
 * Linear algebra on plain arrays: vectors, chunks, factorisations and eigenvalues.
 *
 * <p>It uses nothing else of Optim.
 */
@NullMarked
package io.optim.core.internal.linear;

import org.jspecify.annotations.NullMarked;
