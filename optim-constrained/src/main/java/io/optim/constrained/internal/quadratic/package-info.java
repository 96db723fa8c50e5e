/**
 * Solves strictly convex quadratic programs, whose constraints may be linearly dependent. Begin
 * with {@code QuadraticProgram} for the problem, and {@code DualActiveSet} for the method.
 */
@NullMarked
package io.optim.constrained.internal.quadratic;

import org.jspecify.annotations.NullMarked;
