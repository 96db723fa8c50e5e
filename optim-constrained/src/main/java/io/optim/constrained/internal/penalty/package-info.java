/**
 * The penalty, barrier and augmented Lagrangian methods, which solve a sequence of problems without
 * constraints. Begin with {@code PenaltyBarrierTerm} for the formulas, and {@code OuterIteration}
 * for the loop.
 */
@NullMarked
package io.optim.constrained.internal.penalty;

import org.jspecify.annotations.NullMarked;
