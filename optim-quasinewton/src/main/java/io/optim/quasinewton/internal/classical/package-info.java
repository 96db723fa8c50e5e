/**
 * The textbook: one direction or update to a file, each exactly its formula. Not API.
 *
 * <p>It may use the contracts, {@code kernel} and {@code stepping}, and knows nothing of the
 * default method.
 */
@NullMarked
package io.optim.quasinewton.internal.classical;

import org.jspecify.annotations.NullMarked;
