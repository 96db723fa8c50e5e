/**
 * The test of convergence for constrained problems. It eliminates variables so that the active
 * constraints become bounds, and then applies the core's optimality check. Begin with {@code
 * ConstrainedOptimalityCheck}.
 */
@NullMarked
package io.optim.constrained.internal.optimality;

import org.jspecify.annotations.NullMarked;
