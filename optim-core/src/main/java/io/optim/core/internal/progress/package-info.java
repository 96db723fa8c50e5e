/**
 * What the stopping rules measure, so that a tolerance means the same for every method. Begin with
 * {@code ProgressMeter}.
 */
@NullMarked
package io.optim.core.internal.progress;

import org.jspecify.annotations.NullMarked;
