/** The part of an {@code Evaluator} that only the library's own methods see. */
@NullMarked
package io.optim.core.internal.access;

import org.jspecify.annotations.NullMarked;
