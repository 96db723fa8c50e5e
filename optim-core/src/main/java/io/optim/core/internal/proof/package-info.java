/**
 * Proofs by interval arithmetic. Begin with {@code IntervalNewtonSearch} for stationary points, and
 * with {@code IntervalBranchAndBound} for a global minimum.
 */
@NullMarked
package io.optim.core.internal.proof;

import org.jspecify.annotations.NullMarked;
