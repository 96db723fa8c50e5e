/**
 * The standard stopping rules, which {@link io.optim.stopping.Stop} creates. Combine them with the
 * methods {@code and}, {@code or} and {@code inARow} of a rule.
 */
@NullMarked
package io.optim.stopping;

import org.jspecify.annotations.NullMarked;
