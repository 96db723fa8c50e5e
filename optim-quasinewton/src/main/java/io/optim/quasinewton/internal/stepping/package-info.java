/**
 * From a direction to an accepted step: the ray, the bounds, and a second search when one fails.
 * Not API.
 *
 * <p>It may use the contracts ({@code Direction}, {@code Restart}, {@code Step}) and the core's
 * supervisor, and knows no particular direction.
 */
@NullMarked
package io.optim.quasinewton.internal.stepping;

import org.jspecify.annotations.NullMarked;
