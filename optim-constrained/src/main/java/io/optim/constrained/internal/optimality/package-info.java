/**
 * The test of convergence: coordinates in which the active constraints are bounds, for the core's
 * judge. Begin with {@code ConstrainedOptimalityCheck}.
 */
@NullMarked
package io.optim.constrained.internal.optimality;

import org.jspecify.annotations.NullMarked;
