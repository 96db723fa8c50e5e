/**
 * The automatic choice of a method, which runs the other modules' methods as phases of one run.
 * Begin with {@code AutomaticMethod}.
 */
@NullMarked
package io.optim.auto.internal.portfolio;

import org.jspecify.annotations.NullMarked;
