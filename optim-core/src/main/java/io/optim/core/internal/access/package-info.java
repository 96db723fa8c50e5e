/** The parts of an {@code Evaluator} and of an {@code Optimizer} that only the library sees. */
@NullMarked
package io.optim.core.internal.access;

import org.jspecify.annotations.NullMarked;
