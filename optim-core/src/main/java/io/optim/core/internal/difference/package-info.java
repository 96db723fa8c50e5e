/**
 * Derivatives by finite differences that stay within the bounds, with steps that adapt to the noise
 * in the function. Begin with {@code DifferenceGradient}; {@code SignalToNoise} has the error
 * analysis behind its steps, and {@code DifferenceTable} measures the noise.
 *
 * <p>The package uses {@code linear} and {@code message}, and knows nothing of a run.
 */
@NullMarked
package io.optim.core.internal.difference;

import org.jspecify.annotations.NullMarked;
