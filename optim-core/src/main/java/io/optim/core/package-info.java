/**
 * The types that every optimisation uses. Each group below builds only on those above it.
 *
 * <ol>
 *   <li>How a run ends: {@link io.optim.core.Status}, {@link io.optim.core.Cause} and {@link
 *       io.optim.core.Verdict}.
 *   <li>When it ends: a {@link io.optim.core.StopRule}, such as {@link io.optim.core.Limits}, sees
 *       each {@link io.optim.core.Iteration} with its {@link io.optim.core.Details}, as a {@link
 *       io.optim.core.Listener} does.
 *   <li>What is solved: a {@link io.optim.core.Problem}, with its {@link io.optim.core.Bounds} and
 *       each {@link io.optim.core.Constraint}.
 *   <li>How it is solved: a {@link io.optim.core.Method} makes a {@link io.optim.core.Stepper},
 *       which asks the {@link io.optim.core.Evaluator} for each {@link io.optim.core.Point}.
 *   <li>The loop: a {@link io.optim.core.Run} gives a {@link io.optim.core.Result}, and may be a
 *       {@link io.optim.core.Stage} of another.
 *   <li>The entry point: an {@link io.optim.core.Optimizer} starts runs. A {@link
 *       io.optim.core.Trace} and a {@link io.optim.core.Journal} show what they did.
 * </ol>
 */
@NullMarked
package io.optim.core;

import org.jspecify.annotations.NullMarked;
