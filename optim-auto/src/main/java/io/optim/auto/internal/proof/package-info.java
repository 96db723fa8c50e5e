/**
 * Interval branch and bound, which proves bounds on the global optimum of a formula. Begin with
 * {@code IntervalBranchAndBound}; {@code ProofStepper} drives it as an ordinary run. Internal: it
 * may change in any release.
 */
@NullMarked
package io.optim.auto.internal.proof;

import org.jspecify.annotations.NullMarked;
