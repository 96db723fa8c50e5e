/** Proofs by interval arithmetic. Begin with {@code IntervalNewtonSearch}. */
@NullMarked
package io.optim.core.internal.proof;

import org.jspecify.annotations.NullMarked;
