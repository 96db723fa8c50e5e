/**
 * The test of convergence: coordinates in which the active constraints are bounds, for the core's
 * judge. Begin with {@code Inspection}.
 */
@NullMarked
package io.optim.constrained.internal.chart;

import org.jspecify.annotations.NullMarked;
