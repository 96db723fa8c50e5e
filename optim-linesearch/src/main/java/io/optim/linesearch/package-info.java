/** Searches for the minimum of a function of one variable, for a descent method or alone. */
@NullMarked
package io.optim.linesearch;

import org.jspecify.annotations.NullMarked;
