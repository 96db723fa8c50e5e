/**
 * Proofs by interval arithmetic. Begin with {@code Roots} for stationary points, and with {@code
 * BranchAndBound} for a global minimum.
 */
@NullMarked
package io.optim.core.internal.proof;

import org.jspecify.annotations.NullMarked;
