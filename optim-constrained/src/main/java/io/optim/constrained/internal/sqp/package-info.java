/**
 * Sequential quadratic programming (SQP) with a filter line search. Begin with {@code Sqp}, which
 * takes the steps. {@code SqpWithRestoration} adds feasibility restoration to it, and {@code
 * SqpStepper} connects that to a run.
 */
@NullMarked
package io.optim.constrained.internal.sqp;

import org.jspecify.annotations.NullMarked;
