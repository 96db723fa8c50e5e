/**
 * Derivatives from differences that keep within bounds, and the audit of a gradient.
 *
 * <p>It may use {@code linear} and the messages, and knows nothing of a run.
 */
@NullMarked
package io.optim.core.internal.difference;

import org.jspecify.annotations.NullMarked;
