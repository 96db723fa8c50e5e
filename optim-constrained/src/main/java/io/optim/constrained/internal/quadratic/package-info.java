/**
 * Convex quadratic programs, whose rows may depend on each other. Begin with {@code DualActiveSet}.
 */
@NullMarked
package io.optim.constrained.internal.quadratic;

import org.jspecify.annotations.NullMarked;
