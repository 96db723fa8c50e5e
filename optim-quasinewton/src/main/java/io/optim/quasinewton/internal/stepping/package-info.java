/**
 * From a direction to an accepted step: the ray, the bounds, and recovery when a search fails. Not
 * API.
 *
 * <p>It may use the contracts ({@code Direction}, {@code Restart}, {@code Step}) and the core's
 * judge, and knows no particular direction.
 */
@NullMarked
package io.optim.quasinewton.internal.stepping;

import org.jspecify.annotations.NullMarked;
