/**
 * The constraints of a problem: their functions in each form that they can be given, their
 * Jacobian, and the test of feasibility. Begin with {@code ConstraintSet}.
 */
@NullMarked
package io.optim.core.internal.constraint;

import org.jspecify.annotations.NullMarked;
