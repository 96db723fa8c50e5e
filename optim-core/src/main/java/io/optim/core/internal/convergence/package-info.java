/**
 * Is this point a minimum? The one judge for every smooth local method.
 *
 * <p>It may use the core's contracts, {@code difference}, {@code linear} and the messages, and
 * reaches the function through the evaluator alone.
 */
@NullMarked
package io.optim.core.internal.convergence;

import org.jspecify.annotations.NullMarked;
