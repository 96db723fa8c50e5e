/** Stopping rules, to combine with {@code and}, {@code or} and {@code inARow}. */
@NullMarked
package io.optim.stopping;

import org.jspecify.annotations.NullMarked;
