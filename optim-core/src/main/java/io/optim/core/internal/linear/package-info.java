/**
 * Linear algebra on plain arrays: vector arithmetic ({@code Vectors}, and {@code Chunks} for long
 * vectors), the Cholesky and QR factorisations, and symmetric eigenvalues.
 *
 * <p>Of the rest of the library, the package uses only {@code ParallelLoop}.
 */
@NullMarked
package io.optim.core.internal.linear;

import org.jspecify.annotations.NullMarked;
