/**
 * The tuned loops under the directions. Not API.
 *
 * <p>It may use the core, and no other room.
 */
@NullMarked
package io.optim.quasinewton.internal.kernel;

import org.jspecify.annotations.NullMarked;
