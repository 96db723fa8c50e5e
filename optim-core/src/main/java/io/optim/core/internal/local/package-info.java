/**
 * Runs the smooth local methods and decides when they have converged. Begin with {@code
 * ConvergenceSupervisor}, the state machine that the descent methods, least squares and SQP share.
 * {@code LocalStepper} connects it to a {@code StepStrategy} for problems that have only bounds.
 * This package is not API.
 */
@NullMarked
package io.optim.core.internal.local;

import org.jspecify.annotations.NullMarked;
