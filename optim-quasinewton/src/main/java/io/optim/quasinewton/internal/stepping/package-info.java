/**
 * Turns a search direction into an accepted step: the line that is searched, the treatment of
 * bounds, and the recovery from a failed search. This package is not API. Begin with {@code
 * LineSearchStep}.
 *
 * <p>It may use {@code Direction}, {@code Restart}, {@code Step} and the core, and depends on no
 * particular direction.
 */
@NullMarked
package io.optim.quasinewton.internal.stepping;

import org.jspecify.annotations.NullMarked;
